package org.secchi.media.encode;

import org.jspecify.annotations.Nullable;
import org.secchi.media.Size;
import org.secchi.media.ffmpeg.Hardware;

/**
 * The output flags that concern the encoder. Null leaves a choice to Secchi.
 *
 * @param codec h264, h265, ffv1, prores or the name of an FFmpeg encoder
 * @param bitrate in bits a second
 * @param bits the bit depth to keep, 8 or 10
 */
public record EncoderSettings(
        @Nullable String codec,
        @Nullable String preset,
        @Nullable Double crf,
        @Nullable Long bitrate,
        @Nullable Size size,
        int bits,
        Hardware hardware) {
    /** In 8 bits and in software, with every other choice but the codec left to Secchi. */
    public static EncoderSettings of(@Nullable String codec) {
        return new EncoderSettings(codec, null, null, null, null, 8, Hardware.OFF);
    }

    /** Without the flags that only a video's encoder has. */
    public EncoderSettings forPicture() {
        return new EncoderSettings(null, null, null, null, size, bits, Hardware.OFF);
    }
}
