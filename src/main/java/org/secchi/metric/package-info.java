/** Image and video quality metrics. */
@NullMarked
package org.secchi.metric;

import org.jspecify.annotations.NullMarked;
