/** Kernels that roll, shift and enlarge a plane. */
@NullMarked
package org.secchi.kernel.warp;

import org.jspecify.annotations.NullMarked;
