/** The colours in which a thermal camera's levels are shown. */
@NullMarked
package org.secchi.enhance.palette;

import org.jspecify.annotations.NullMarked;
