/** What is measured of a frame before any method runs: scene cuts, light, noise, borders and text. */
@NullMarked
package org.secchi.enhance.analysis;

import org.jspecify.annotations.NullMarked;
