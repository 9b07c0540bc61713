package org.secchi.cli;

import picocli.CommandLine.Option;

/** The flags that choose a part of a video. */
final class PartFlags {
    @Option(
            names = "--start",
            paramLabel = "SECONDS",
            converter = Values.Time.class,
            description = "Pass over so much of a recording, as in 90 or 1:30.")
    double start;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Values.Length.class,
            description = "Stop after so much video.")
    double duration = Double.POSITIVE_INFINITY;
}
