/** Kernels that measure rows and change no pixel. */
@NullMarked
package org.secchi.kernel.statistics;

import org.jspecify.annotations.NullMarked;
