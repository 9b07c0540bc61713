/** Turns an input's packets into progressive SDR frames of one format. */
@NullMarked
package org.secchi.media.decode;

import org.jspecify.annotations.NullMarked;
