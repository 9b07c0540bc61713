/** Measures of a picture. */
@NullMarked
package org.secchi.metric;

import org.jspecify.annotations.NullMarked;
