package org.secchi.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, once it had written something.
 *
 * @param location where the frames are now
 * @param problem why the output is not all that was asked for, or null if it is
 * @param files for a folder, what became of each file that the run got to
 */
public record RunResult(String location, @Nullable RuntimeException problem, List<FileResult> files) {}
