package org.secchi.batch;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.Settings;
import org.secchi.media.Encoding;

/**
 * What {@code secchi enhance} was asked to do with its input, wherever that comes from and goes to.
 *
 * @param telemetry the sidecar, if one is wanted
 * @param seconds how much video to do at most
 * @param stopped says when the user has asked to stop
 */
public record Request(
        Settings settings,
        Encoding encoding,
        @Nullable Path telemetry,
        double seconds,
        boolean overwrite,
        BooleanSupplier stopped) {
    boolean printsTelemetry() {
        return Path.of("-").equals(telemetry) || Path.of("/dev/stdout").equals(telemetry);
    }
}
