package org.secchi.batch;

import java.nio.file.Path;

/** The result for one file of a folder. The paths are relative to the two folders, and the EMEs are means. */
public record FileResult(Path input, Path output, Outcome outcome, long frames, double emeIn, double emeOut) {
    public enum Outcome {
        DONE,
        WARNED,
        FAILED,
        DONE_BEFORE
    }
}
