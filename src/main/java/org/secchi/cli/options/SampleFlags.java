package org.secchi.cli.options;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.decode.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that make a long or large input quicker to measure. */
public final class SampleFlags {
    @Mixin
    private TimeRangeFlags range = new TimeRangeFlags();

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Converters.ToSize.class,
            description = "Scale everything to this size first. Most metrics change with it.")
    private @Nullable Size size;

    public ReadOptions readOptions(BooleanSupplier stopped) {
        return new ReadOptions(FrameRequirements.forAnalysis(size), range.start, range.duration, stopped);
    }
}
