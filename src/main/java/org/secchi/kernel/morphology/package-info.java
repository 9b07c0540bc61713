/** Grey-scale morphology, and the arithmetic on unsigned bytes that goes with it. */
@NullMarked
package org.secchi.kernel.morphology;

import org.jspecify.annotations.NullMarked;
