package org.secchi.cli;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Demands;
import org.secchi.media.Reading;
import org.secchi.media.Size;
import picocli.CommandLine.Option;

/** The flags that make a long or large input quicker to measure. */
final class SampleFlags {
    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Values.Decimal.class,
            description = "Take only so much of a video.")
    private double duration = Double.POSITIVE_INFINITY;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Values.Dimensions.class,
            description = "Scale everything to this size first. Most metrics change with it.")
    private @Nullable Size size;

    Reading reading(BooleanSupplier stopped) {
        if (duration <= 0) {
            throw new IllegalArgumentException("--duration must be more than 0 seconds, not " + duration);
        }
        return new Reading(new Demands(size, true, false), duration, stopped);
    }
}
