/** How the whole picture moves from frame to frame. */
@NullMarked
package org.secchi.motion;

import org.jspecify.annotations.NullMarked;
