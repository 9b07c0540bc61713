package org.secchi.batch;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.PackedFormat;
import org.secchi.media.Rational;
import org.secchi.media.encode.EncoderSettings;

/**
 * The options of {@code secchi enhance}, apart from its input and output.
 *
 * @param pixelFormat the format of raw frames on standard output, or null for Y4M
 * @param rate the frames a second, or null for the input's own
 * @param container the extension for videos that go into a folder, if one was chosen
 * @param telemetry the sidecar, if one is wanted
 * @param start how many seconds of a video to skip
 * @param seconds the most seconds of video to process
 * @param split whether the left half stays as it was
 * @param lookAhead whether smoothing uses later frames, so that it does not lag
 * @param stopped says when the user has asked to stop
 */
public record EnhanceRequest(
        Settings settings,

        EncoderSettings encoding,
        @Nullable PackedFormat pixelFormat,
        @Nullable Rational rate,
        Shard shard,
        @Nullable String container,
        @Nullable Path telemetry,
        double start,
        double seconds,
        boolean split,
        boolean lookAhead,
        boolean overwrite,
        BooleanSupplier stopped) {
    public boolean printsTelemetry() {
        return Path.of("-").equals(telemetry) || Path.of("/dev/stdout").equals(telemetry);
    }

    /** The chosen container. The default is MP4, or the codec's usual container if MP4 cannot hold it. */
    String videoExtension() {
        String codec = String.valueOf(encoding.codec());
        return container != null
                ? container
                : codec.equals("ffv1") ? "mkv" : codec.startsWith("prores") ? "mov" : "mp4";
    }
}
