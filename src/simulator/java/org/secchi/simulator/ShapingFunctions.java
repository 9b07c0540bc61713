package org.secchi.simulator;

/** Shaping functions. */
public final class ShapingFunctions {
    private static final int SINE_STEPS = 4096;
    private static final float[] SINE = new float[SINE_STEPS];

    static {
        for (int i = 0; i < SINE_STEPS; i++) {
            SINE[i] = (float) Math.sin(Math.TAU * i / SINE_STEPS);
        }
    }

    private ShapingFunctions() {}

    /** Rises smoothly from 0 at {@code from} to 1 at {@code to}, which may be the smaller of the two. */
    public static double ramp(double from, double to, double value) {
        double t = (value - from) / (to - from);
        return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
    }

    public static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }

    /** A bell that is 1 at no offset and 1/e at {@code width}. */
    public static double bell(double offset, double width) {
        return Math.exp(-offset * offset / (width * width));
    }

    /** The sine of an angle in turns, from a table, because a pixel of sea sums a hundred of them. */
    public static double sine(double turns) {
        return SINE[(int) (long) (turns * SINE_STEPS) & (SINE_STEPS - 1)];
    }

    public static double cosine(double turns) {
        return sine(turns + 0.25);
    }
}
