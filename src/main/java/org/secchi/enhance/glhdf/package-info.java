/** GLHDF (Bai et al. 2020), exact and live. */
@NullMarked
package org.secchi.enhance.glhdf;

import org.jspecify.annotations.NullMarked;
