package org.secchi.media;

import org.jspecify.annotations.Nullable;

/**
 * The output flags that concern the encoder. Null leaves a choice to Secchi.
 *
 * @param codec h264, h265, ffv1, prores or the name of an FFmpeg encoder
 * @param bitrate in bits a second
 */
public record Encoding(
        @Nullable String codec,
        @Nullable String preset,
        @Nullable Double crf,
        @Nullable Long bitrate,
        @Nullable Size size) {}
