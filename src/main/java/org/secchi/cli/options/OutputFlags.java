package org.secchi.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.Suggestion;
import org.secchi.batch.EnhanceRequest;
import org.secchi.batch.Shard;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.PackedFormat;
import org.secchi.media.Rational;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what to write. */
public final class OutputFlags {
    private static final List<String> CONTAINERS = List.of("mp4", "mkv", "mov", "ts");

    @Mixin
    private EncoderFlags encoder = new EncoderFlags();

    @Option(
            names = "--fps",
            paramLabel = "RATE",
            converter = Converters.ToFrameRate.class,
            description = "Leave out or repeat frames to get so many a second, such as 5 or 30000/1001.")
    private @Nullable Rational rate;

    @Option(
            names = "--pixel-format",
            paramLabel = "F",
            converter = Converters.ToPackedFormat.class,
            description = "Write bare frames to standard output, in place of Y4M: bgr24, rgb24 or gray.")
    private @Nullable PackedFormat pixelFormat;

    @Option(
            names = "--telemetry",
            paramLabel = "FILE",
            description = "Also write the telemetry as JSON Lines, or as CSV for a .csv name. - prints it.")
    private @Nullable Path telemetry;

    @Option(
            names = "--bit-depth",
            paramLabel = "8|10",
            converter = Converters.ToInteger.class,
            description = "10 keeps a deep input's depth, where the codec can. Fewer players take it. Default: 8.")
    private int bits = 8;

    @Option(
            names = "--container",
            paramLabel = "EXT",
            description = "For videos that go into a folder: mp4 (default), mkv, mov or ts.")
    private @Nullable String container;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            converter = Converters.ToShard.class,
            description = "For a folder: do only share I of N, counted from 0. The shares are even by size.")
    private Shard shard = Shard.ALL;

    @Option(names = "--split", description = "Leave the left half as it was, to show before and after.")
    private boolean split;

    @Option(
            names = "--look-ahead",
            description =
                    "Smooth towards the frames to come, so that the grade does not lag. For files. Takes more memory.")
    private boolean lookAhead;

    @Mixin
    private TimeRangeFlags range = new TimeRangeFlags();

    @Option(
            names = "--overwrite",
            description = "Replace an existing output. Without it, a folder's run does only what is missing.")
    private boolean overwrite;

    public EnhanceRequest request(Settings settings, BooleanSupplier stopped) {
        if (bits != 8 && bits != 10) {
            throw new IllegalArgumentException("--bit-depth must be 8 or 10, not " + bits);
        }
        if (pixelFormat != null && bits != 8) {
            throw new IllegalArgumentException(
                    "--pixel-format " + pixelFormat.label() + " has 8 bits; for 10, leave it out and read Y4M");
        }
        String extension =
                container == null ? null : container.toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
        if (extension != null && !CONTAINERS.contains(extension)) {
            throw new IllegalArgumentException(
                    "there is no --container '" + container + "'; " + Suggestion.advice(extension, CONTAINERS));
        }
        return new EnhanceRequest(
                settings,
                encoder.encoding(bits),
                pixelFormat,
                rate,
                shard,
                extension,
                telemetry,
                range.start,
                range.duration,
                split,
                lookAhead,
                overwrite,
                stopped);
    }
}
