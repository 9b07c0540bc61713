package org.secchi.motion;

/** Soft decisions and running means, which give the same bits on every machine. */
public final class Easing {
    private Easing() {}

    /** A smoothstep from 0 at {@code from} to 1 at {@code to}. */
    public static double ramp(double value, double from, double to) {
        double along = Math.max(0, Math.min(1, (value - from) / (to - from)));
        return along * along * (3 - 2 * along);
    }

    /** The share of the way that a running mean with this time constant goes in so many seconds. */
    public static double share(double elapsed, double seconds) {
        return -StrictMath.expm1(-elapsed / seconds);
    }
}
