/** What carries over from frame to frame: the smoothing of grades and the temporal noise filter. */
@NullMarked
package org.secchi.enhance.temporal;

import org.jspecify.annotations.NullMarked;
