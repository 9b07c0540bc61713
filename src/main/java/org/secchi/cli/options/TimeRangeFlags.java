package org.secchi.cli.options;

import picocli.CommandLine.Option;

/** The flags that choose a time range of a video. */
final class TimeRangeFlags {
    @Option(
            names = "--start",
            paramLabel = "SECONDS",
            converter = Converters.ToSeconds.class,
            description = "Pass over so much of a recording, as in 90 or 1:30.")
    double start;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Converters.ToPositiveSeconds.class,
            description = "Stop after so much video.")
    double duration = Double.POSITIVE_INFINITY;
}
