/** Decoding, encoding and muxing. The only user of JavaCV and FFmpeg. */
@NullMarked
package org.secchi.media;

import org.jspecify.annotations.NullMarked;
