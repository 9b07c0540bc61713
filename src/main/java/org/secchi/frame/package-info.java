/** Frames, planes and colour descriptions over native memory. */
@NullMarked
package org.secchi.frame;

import org.jspecify.annotations.NullMarked;
