package org.secchi.enhance.grade;

/** Small sums on levels and curves. */
public final class Levels {
    private Levels() {}

    /** The nearest level from 0 to 255. Halves round up. */
    public static int round(double level) {
        return Math.max(0, Math.min(255, (int) (level + 0.5)));
    }

    /** 0 up to {@code from}, 1 from {@code to} on, and smooth between. Either may be the greater. */
    public static double ramp(double value, double from, double to) {
        double share = Math.clamp((value - from) / (to - from), 0, 1);
        return share * share * (3 - 2 * share);
    }

    /** The value that lies this share of the way from one to the other. */
    public static double mix(double one, double other, double share) {
        return one + share * (other - one);
    }

    /** A curve between its entries, and its end values beyond them. */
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

    /** For a positive base. It is the same on every machine, and unlike {@link StrictMath#pow} it allocates nothing. */
    public static double power(double base, double exponent) {
        return StrictMath.exp(exponent * StrictMath.log(base));
    }
}
