/** Turns the camera's motion into a steady view, and warps frames to it. */
@NullMarked
package org.secchi.motion.stabilize;

import org.jspecify.annotations.NullMarked;
