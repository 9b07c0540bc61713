/** GLHDF (Bai et al. 2020), exact and live. */
@NullMarked
package org.secchi.enhance.method.glhdf;

import org.jspecify.annotations.NullMarked;
