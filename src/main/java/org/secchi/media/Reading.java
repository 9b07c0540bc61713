package org.secchi.media;

import java.util.function.BooleanSupplier;

/**
 * How to read a source.
 *
 * @param start how many seconds of a video to pass over
 * @param seconds how much video to read at most
 * @param stopped says when the user has asked to stop, which also ends a wait for a camera
 */
public record Reading(Demands demands, double start, double seconds, BooleanSupplier stopped) {
    /** All of a file, as it is. */
    public static Reading whole() {
        return new Reading(Demands.toLookAt(null), 0, Double.POSITIVE_INFINITY, () -> false);
    }
}
