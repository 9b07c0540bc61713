/** Frames, planes and colour descriptions, over the Java heap or leased native memory. */
@NullMarked
package org.secchi.frame;

import org.jspecify.annotations.NullMarked;
