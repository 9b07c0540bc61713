package org.secchi.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Reading;
import org.secchi.metric.Lcm;

/**
 * What to compare, and where the report goes.
 *
 * @param input a picture, a video, or a folder of them
 * @param references a file or folder with what the results should look like, or null to hold them against the input
 * @param masks a file or folder with the known targets, or null to run no detector
 */
public record Brief(
        Path input,
        Path out,
        List<Contender> contenders,
        @Nullable Path references,
        @Nullable Path masks,
        Lcm.Polarity polarity,
        Reading reading,
        boolean overwrite) {
    /** The input, and then each method. Every list of a report is in this order. */
    List<Contender> lineUp() {
        return Stream.concat(Stream.of(Contender.INPUT), contenders.stream()).toList();
    }

    boolean stopped() {
        return reading.stopped().getAsBoolean();
    }
}
