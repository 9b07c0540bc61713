/** Carries audio, subtitles, data and metadata from an input to an output. */
@NullMarked
package org.secchi.media.tracks;

import org.jspecify.annotations.NullMarked;
