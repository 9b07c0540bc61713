/** Kernels that send each pixel through a table, a curve or a low-resolution map. */
@NullMarked
package org.secchi.kernel.lookup;

import org.jspecify.annotations.NullMarked;
