package org.secchi.kernel.warp;

/**
 * The warp's interpolation: a straight line between two samples, and a parabola from the curvature of four. Up to half the
 * highest frequency, its response is within 3% of flat wherever it falls between the samples, so that detail does not
 * shimmer as it moves. Levels of 10 bits stay within 16-bit arithmetic.
 */
final class FourTaps {
    /** Positions are held in 256ths of a sample. */
    static final int POSITION_BITS = 8;

    static final int ONE = 1 << POSITION_BITS;

    /** The interpolation takes them to 32nds. */
    static final int PHASE_BITS = 5;

    static final int PHASES = 1 << PHASE_BITS;
    static final int POSITION_TO_PHASE = POSITION_BITS - PHASE_BITS;

    /** The deepest levels that the vector loops have room for. */
    static final int GREATEST_FOR_VECTORS = 1023;

    private FourTaps() {}

    /** A position in fixed point, raised by half a phase so that cutting it off gives the nearest. */
    static int position(double samples) {
        return (int) Math.round(samples * ONE) + (1 << POSITION_TO_PHASE) / 2;
    }

    /** The level between {@code from} and {@code to}. The samples are unsigned. */
    static short at(int position, short before, short from, short to, short after, int greatest) {
        int phase = (position >> POSITION_TO_PHASE) & (PHASES - 1);
        int bulge = (3 * phase * (PHASES - phase) + 32) >> 6;
        int start = from & 0xFFFF;
        int end = to & 0xFFFF;
        int curvature = start + end - (before & 0xFFFF) - (after & 0xFFFF);
        int level = start + (((end - start) * phase + ((curvature * bulge) >> 2) + PHASES / 2) >> PHASE_BITS);
        return (short) Math.max(0, Math.min(greatest, level));
    }
}
