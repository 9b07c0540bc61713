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
            names = "--start",
            paramLabel = "SECONDS",
            converter = Values.Time.class,
            description = "Pass over so much of a video, as in 90 or 1:30.")
    private double start;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Values.Length.class,
            description = "Take only so much of a video.")
    private double duration = Double.POSITIVE_INFINITY;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Values.Dimensions.class,
            description = "Scale everything to this size first. Most metrics change with it.")
    private @Nullable Size size;

    Reading reading(BooleanSupplier stopped) {
        return new Reading(Demands.toLookAt(size), start, duration, stopped);
    }
}
