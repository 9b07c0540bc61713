/** Thin wrappers that own FFmpeg's native objects. */
@NullMarked
package org.secchi.media.ffmpeg;

import org.jspecify.annotations.NullMarked;
