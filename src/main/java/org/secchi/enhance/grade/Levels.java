package org.secchi.enhance.grade;

/** Arithmetic on pixel levels and curves. */
public final class Levels {
    private Levels() {}

    /** The nearest level from 0 to 255. Halves round up. */
    public static int round(double level) {
        return Math.max(0, Math.min(255, (int) (level + 0.5)));
    }

    /** A smoothstep: 0 at {@code from}, 1 at {@code to}, and constant beyond them. Either may be the greater. */
    public static double ramp(double value, double from, double to) {
        double share = Math.clamp((value - from) / (to - from), 0, 1);
        return share * share * (3 - 2 * share);
    }

    /** Interpolates linearly, from {@code one} at a share of 0 to {@code other} at 1. */
    public static double mix(double one, double other, double share) {
        return one + share * (other - one);
    }

    /** Interpolates a curve linearly between its entries, and clamps to its end values. */
    public static float interpolate(float[] curve, float position) {
        int below = Math.max(0, Math.min(curve.length - 1, (int) position));
        if (position <= 0 || below == curve.length - 1) {
            return curve[below];
        }
        return curve[below] + (position - below) * (curve[below + 1] - curve[below]);
    }

    /**
     * Where the samples of row {@code y} start, from 0 to pitch − 1. The start shifts from one sampled row to the next,
     * so that samples do not line up with a codec's blocks or a sensor's columns.
     */
    public static int stagger(int y, int pitch) {
        return (y / pitch) % pitch;
    }

    /**
     * Raises a positive base to a power. The result is the same on every machine, and unlike {@link StrictMath#pow} it
     * allocates nothing.
     */
    public static double power(double base, double exponent) {
        return StrictMath.exp(exponent * StrictMath.log(base));
    }
}
