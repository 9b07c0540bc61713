package org.secchi.cli;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Request;
import org.secchi.enhance.Settings;
import org.secchi.media.Encoding;
import org.secchi.media.Size;
import picocli.CommandLine.Option;

/** The flags that say what to write. */
final class OutputFlags {
    @Option(
            names = "--codec",
            paramLabel = "C",
            description = "h264 (default), h265, ffv1, prores, or an FFmpeg encoder such as h264_nvenc.")
    private @Nullable String codec;

    @Option(names = "--preset", paramLabel = "P", description = "The encoder's effort, from ultrafast to veryslow.")
    private @Nullable String preset;

    @Option(
            names = "--crf",
            paramLabel = "N",
            converter = Values.Decimal.class,
            description = "Constant quality; lower is better. Default: 20 for h264, 22 for h265.")
    private @Nullable Double crf;

    @Option(
            names = "--bitrate",
            paramLabel = "RATE",
            converter = Values.Bitrate.class,
            description = "Bits a second in place of constant quality, such as 4M.")
    private @Nullable Long bitrate;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Values.Dimensions.class,
            description = "Scale to this size.")
    private @Nullable Size size;

    @Option(
            names = "--telemetry",
            paramLabel = "FILE",
            description = "Also write the telemetry as JSON Lines, or as CSV for a .csv name. - prints it.")
    private @Nullable Path telemetry;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Values.Decimal.class,
            description = "Stop after so much video.")
    private double duration = Double.POSITIVE_INFINITY;

    @Option(names = "--overwrite", description = "Replace an existing output.")
    private boolean overwrite;

    Request request(Settings settings, BooleanSupplier stopped) {
        if (duration <= 0) {
            throw new IllegalArgumentException("--duration must be more than 0 seconds, not " + duration);
        }
        return new Request(
                settings, new Encoding(codec, preset, crf, bitrate, size), telemetry, duration, overwrite, stopped);
    }
}
