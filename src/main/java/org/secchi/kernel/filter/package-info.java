/** Kernels that filter or resample, in space or in time. */
@NullMarked
package org.secchi.kernel.filter;

import org.jspecify.annotations.NullMarked;
