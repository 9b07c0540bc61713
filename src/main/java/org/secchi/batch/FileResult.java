package org.secchi.batch;

import java.nio.file.Path;

/** What became of one file of a folder. Its paths are within the two folders, and its EMEs are means. */
public record FileResult(Path input, Path output, Outcome outcome, long frames, double emeIn, double emeOut) {
    public enum Outcome {
        DONE,
        WARNED,
        FAILED,
        DONE_BEFORE
    }
}
