package org.secchi.server.camera;

import org.jspecify.annotations.Nullable;

/**
 * A camera's signal at one moment.
 *
 * @param stalls how often the signal has been lost
 * @param missingSeconds the total length of its gaps, not counting the wait for the first picture
 */
public record SignalStatus(SignalState state, @Nullable String error, long stalls, double missingSeconds) {}
