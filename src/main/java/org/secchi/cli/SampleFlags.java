package org.secchi.cli;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Demands;
import org.secchi.media.Reading;
import org.secchi.media.Size;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that make a long or large input quicker to measure. */
final class SampleFlags {
    @Mixin
    private PartFlags part = new PartFlags();

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Values.Dimensions.class,
            description = "Scale everything to this size first. Most metrics change with it.")
    private @Nullable Size size;

    Reading reading(BooleanSupplier stopped) {
        return new Reading(Demands.toLookAt(size), part.start, part.duration, stopped);
    }
}
