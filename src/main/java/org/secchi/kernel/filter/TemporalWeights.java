package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.SHORTS;
import static org.secchi.kernel.filter.TemporalDenoise.ONE;
import static org.secchi.kernel.filter.TemporalDenoise.STEPS;

import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * Decides how much of its history each block of {@link TemporalDenoise} keeps.
 *
 * <p>Each block knows the share v of the noise's variance that is left in its history. The new frame weighs about
 * v / (1 + v), which makes a running mean, or more where there is motion. Motion is the difference under a window of 3x3
 * blocks, in which noise cancels and a faint object does not, or the block's own peak, which finds specks and fine print.
 */
public final class TemporalWeights {
    /** The variance of a history that holds one frame, and that of one that holds none. */
    public static final short UNFILTERED = 1024;

    public static final short EMPTY = 2 * UNFILTERED;

    /** The share of white noise's deviation that is left under the window. */
    public static final double WINDOW_NOISE = 3.0 / 16;

    /** A difference of 31 levels always counts as motion, which keeps every sum and product within 16 bits. */
    public static final short LARGEST = 31 * STEPS;

    private static final int WINDOW_SUM = 64;

    /** In standard deviations under the window: what is surely noise, and what surely is motion. */
    private static final double STILL = 3;

    private static final double MOVING = 4;

    /** A block's peak counts as motion from so many of a pixel's standard deviations on. */
    private static final double PEAK_STILL = 4.2;

    private final short least;
    private final short still;
    private final short range;
    private final short slope;
    private final short peakScale;

    /**
     * @param least the least weight of the new frame, from 1 to {@link TemporalDenoise#ONE}
     * @param noise the standard deviation of a pixel, in levels
     * @param windowNoise the same under the window
     */
    public TemporalWeights(int least, double noise, double windowNoise) {
        double unit = Math.clamp(windowNoise, 0.05, 4) * STEPS * WINDOW_SUM;
        this.least = (short) least;
        still = (short) (STILL * unit);
        range = (short) ((MOVING - STILL) * unit / 16);
        slope = (short) Math.ceilDiv(ONE << 8, range);
        int leastScale = Math.ceilDiv(still + 16 * range, LARGEST);
        peakScale = (short) Math.clamp(Math.round(still / (PEAK_STILL * STEPS * noise)), leastScale, WINDOW_SUM);
    }

    /** Sums three rows of block sums by 1, 2, 1, into {@code columns} from 1 on. */
    public static void sumColumns(short[] above, short[] middle, short[] below, short[] columns, int count) {
        int done = Kernel.TEMPORAL_WEIGHTS.isReady() ? Vectors.sumColumns(above, middle, below, columns, count) : 0;
        scalarSumColumns(above, middle, below, columns, done, count);
    }

    public static void scalarSumColumns(
            short[] above, short[] middle, short[] below, short[] columns, int from, int to) {
        for (int i = from; i < to; i++) {
            columns[i + 1] = (short) (clip(above[i]) + 2 * clip(middle[i]) + clip(below[i]));
        }
    }

    private static int clip(int sum) {
        return Math.max(-4 * LARGEST, Math.min(4 * LARGEST, sum));
    }

    /** Writes the history's weights, and updates the variances, which start at {@code first}. */
    public void run(short[] columns, short[] peaks, short[] variances, int first, short[] kept, int count) {
        int done = Kernel.TEMPORAL_WEIGHTS.isReady()
                ? Vectors.run(this, columns, peaks, variances, first, kept, count)
                : 0;
        scalar(columns, peaks, variances, first, kept, done, count);
    }

    public void scalar(short[] columns, short[] peaks, short[] variances, int first, short[] kept, int from, int to) {
        for (int i = from; i < to; i++) {
            int around = Math.abs(columns[i] + 2 * columns[i + 1] + columns[i + 2]);
            int excess = (Math.max(around, Math.min(LARGEST, peaks[i]) * peakScale) - still) >> 4;
            int motion = (Math.max(0, Math.min(range, excess)) * slope) >> 8;
            int variance = variances[first + i];
            int mean = Math.min(variance >> 4, (variance >> 5) + 5);
            int weight = Math.min(ONE, Math.max(Math.max(mean, least), motion));
            int old = ONE - weight;
            kept[i] = (short) old;
            int ofOld = (((variance * old + 32) >> 6) * old) >> 4;
            variances[first + i] = (short) ((ofOld + weight * weight + 2) >> 2);
        }
    }

    private static final class Vectors {
        static int sumColumns(short[] above, short[] middle, short[] below, short[] columns, int count) {
            short most = 4 * LARGEST;
            short lowest = -4 * LARGEST;
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector centre =
                        ShortVector.fromArray(SHORTS, middle, i).min(most).max(lowest);
                centre.add(centre)
                        .add(ShortVector.fromArray(SHORTS, above, i).min(most).max(lowest))
                        .add(ShortVector.fromArray(SHORTS, below, i).min(most).max(lowest))
                        .intoArray(columns, i + 1);
            }
            return end;
        }

        static int run(
                TemporalWeights how,
                short[] columns,
                short[] peaks,
                short[] variances,
                int first,
                short[] kept,
                int count) {
            short peakScale = how.peakScale;
            short still = how.still;
            short range = how.range;
            short slope = how.slope;
            short least = how.least;
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector centre = ShortVector.fromArray(SHORTS, columns, i + 1);
                ShortVector motion = centre.add(centre)
                        .add(ShortVector.fromArray(SHORTS, columns, i))
                        .add(ShortVector.fromArray(SHORTS, columns, i + 2))
                        .abs()
                        .max(ShortVector.fromArray(SHORTS, peaks, i)
                                .min(LARGEST)
                                .mul(peakScale))
                        .sub(still)
                        .lanewise(ASHR, 4)
                        .min(range)
                        .max((short) 0)
                        .mul(slope)
                        .lanewise(ASHR, 8);
                ShortVector variance = ShortVector.fromArray(SHORTS, variances, first + i);
                ShortVector weight = variance.lanewise(ASHR, 4)
                        .min(variance.lanewise(ASHR, 5).add((short) 5))
                        .max(least)
                        .max(motion)
                        .min((short) ONE);
                ShortVector old = weight.neg().add((short) ONE);
                old.intoArray(kept, i);
                variance.mul(old)
                        .add((short) 32)
                        .lanewise(LSHR, 6)
                        .mul(old)
                        .lanewise(LSHR, 4)
                        .add(weight.mul(weight))
                        .add((short) 2)
                        .lanewise(LSHR, 2)
                        .intoArray(variances, first + i);
            }
            return end;
        }
    }
}
