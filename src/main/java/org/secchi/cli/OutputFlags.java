package org.secchi.cli;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Request;
import org.secchi.enhance.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what to write. */
final class OutputFlags {
    @Mixin
    private EncoderFlags encoder = new EncoderFlags();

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
        return new Request(settings, encoder.encoding(), telemetry, duration, overwrite, stopped);
    }
}
