package org.secchi.batch;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.PackedFormat;
import org.secchi.media.Rational;
import org.secchi.media.encode.EncoderSettings;

/**
 * What {@code secchi enhance} was asked to do with its input, wherever that comes from and goes to.
 *
 * @param pixelFormat for bare pixels in place of Y4M, on standard output
 * @param rate the frames a second, or null for the input's own
 * @param container the extension for videos that go into a folder, if one was chosen
 * @param telemetry the sidecar, if one is wanted
 * @param start how many seconds of a video to pass over
 * @param seconds how much video to do at most
 * @param split whether the left half stays as it was
 * @param lookAhead whether smoothing is to be level with the scene, and not behind it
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

    /** With no choice made, MP4, or the container that is usual for a codec that has no place in that. */
    String videoExtension() {
        String codec = String.valueOf(encoding.codec());
        return container != null
                ? container
                : codec.equals("ffv1") ? "mkv" : codec.startsWith("prores") ? "mov" : "mp4";
    }
}
