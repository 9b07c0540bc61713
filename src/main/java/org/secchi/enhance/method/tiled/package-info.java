/** The methods that work tile by tile: CLAHE and the spectral method. */
@NullMarked
package org.secchi.enhance.method.tiled;

import org.jspecify.annotations.NullMarked;
