/** Kernels that convert between colour spaces, bit depths and pixel layouts. */
@NullMarked
package org.secchi.kernel.colour;

import org.jspecify.annotations.NullMarked;
