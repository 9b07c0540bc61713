package org.secchi.batch;

import org.jspecify.annotations.Nullable;

/**
 * How a run ended, once it had written something.
 *
 * @param location where the frames are now
 * @param problem why the output is not all that was asked for, or null if it is
 */
public record Outcome(String location, @Nullable RuntimeException problem) {}
