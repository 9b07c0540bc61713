package org.secchi.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, once it had written something.
 *
 * @param location where the output is
 * @param problem why the output is not all that was asked for, or null if it is
 * @param files for a folder, the result of each file that the run reached
 */
public record RunResult(String location, @Nullable RuntimeException problem, List<FileResult> files) {}
