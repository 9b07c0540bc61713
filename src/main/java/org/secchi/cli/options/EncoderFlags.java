package org.secchi.cli.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Size;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.ffmpeg.Hardware;
import picocli.CommandLine.Option;

/** The flags that say how to encode. */
final class EncoderFlags {
    @Option(
            names = "--codec",
            paramLabel = "C",
            description =
                    "h264 (default), h265, or an FFmpeg encoder such as h264_nvenc. For enhance, also ffv1 or prores.")
    private @Nullable String codec;

    @Option(names = "--preset", paramLabel = "P", description = "The encoder's effort, from ultrafast to veryslow.")
    private @Nullable String preset;

    @Option(
            names = "--crf",
            paramLabel = "N",
            converter = Converters.ToDecimal.class,
            description = "Constant quality; lower is better. Default: 20 for h264, or 23 when served; 22 for h265.")
    private @Nullable Double crf;

    @Option(
            names = "--bitrate",
            paramLabel = "RATE",
            converter = Converters.ToBitrate.class,
            description = "Bits a second in place of constant quality, such as 4M.")
    private @Nullable Long bitrate;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Converters.ToSize.class,
            description = "Scale to this size.")
    private @Nullable Size size;

    @Option(
            names = "--hardware",
            paramLabel = "H",
            description =
                    "Decode and encode on a device: auto (default), off, nvenc, vaapi, qsv, v4l2, videotoolbox or d3d11va. Software stands in where it fails.")
    private String hardware = "auto";

    EncoderSettings encoding() {
        return encoding(8);
    }

    EncoderSettings encoding(int bits) {
        return new EncoderSettings(lowered(codec), lowered(preset), crf, bitrate, size, bits, Hardware.named(hardware));
    }

    private static @Nullable String lowered(@Nullable String name) {
        return name == null ? null : name.toLowerCase(Locale.ROOT);
    }
}
