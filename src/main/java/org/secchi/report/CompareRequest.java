package org.secchi.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.Lcm;
import org.secchi.media.decode.ReadOptions;

/**
 * What to compare, and where the report goes.
 *
 * @param input a picture, a video, or a folder of them
 * @param references a file or folder with what the results should look like, or null to compare them with the input
 * @param masks a file or folder with the known targets, or null to run no detector
 */
public record CompareRequest(
        Path input,
        Path out,
        List<ComparedMethod> methods,
        @Nullable Path references,
        @Nullable Path masks,
        Lcm.Polarity polarity,
        ReadOptions readOptions,
        boolean overwrite) {
    /** The input, and then each method. Every list of a report is in this order. */
    List<ComparedMethod> inputAndMethods() {
        return Stream.concat(Stream.of(ComparedMethod.INPUT), methods.stream()).toList();
    }

    boolean stopped() {
        return readOptions.stopped().getAsBoolean();
    }
}
