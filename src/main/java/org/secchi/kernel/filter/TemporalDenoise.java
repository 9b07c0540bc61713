package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * Averages the rows of a plane with their history where nothing has moved. Each row is first compared, and is averaged
 * once the {@link #REACH} rows below it have been compared too.
 *
 * <p>A history sample is a level in sixteenths, above four bits that count the frames in it. The count makes each pixel a
 * running mean, which starts again after motion. Motion is the difference from the history under a 5x5 triangular window,
 * in which noise cancels and a faint object does not, or a pixel's own difference, which finds fine print.
 */
public final class TemporalDenoise {
    /** The pixels to each side that count towards motion. */
    public static final int REACH = 2;

    /** The share of white noise's deviation that is left under the window. */
    public static final double WINDOW_NOISE = 19.0 / 81;

    /** The steps of a history sample in one level. */
    public static final int STEPS = 16;

    public static final int MOST_FRAMES = 15;

    /** A weight of 1. */
    public static final int ONE = 64;

    private static final int WINDOW_SUM = 81;
    private static final int ROWS = 2 * REACH + 1;

    /** Differences are clipped to 25 levels, which keeps the window's sum and every product within 16 bits. */
    private static final short LARGEST = 25 * STEPS;

    /** In standard deviations under the window: what is surely noise, and what surely is motion. */
    private static final double STILL = 2.7;

    private static final double MOVING = 4.5;

    /** A pixel's own difference counts as motion from so many of its standard deviations on. */
    private static final double OWN_STILL = 3.6;

    /** How far the frame is trusted over the history, from the noise and the strength. */
    public record Weights(short least, short still, short range, short slope, short ownScale) {
        /**
         * @param least the least weight of the new frame, up to {@link #ONE}
         * @param noise the standard deviation of a pixel, in levels
         * @param windowNoise the same under the window
         */
        public static Weights of(int least, double noise, double windowNoise) {
            double unit = Math.clamp(windowNoise, 0.05, 4) * STEPS * WINDOW_SUM;
            int still = (int) (STILL * unit);
            int range = (int) ((MOVING - STILL) * unit) >> 4;
            // A clipped difference must count as motion, and the scaled one must fit.
            int leastScale = Math.ceilDiv(still + (range << 4), LARGEST);
            int scale = Math.clamp(Math.round(still / (OWN_STILL * STEPS * noise)), leastScale, WINDOW_SUM);
            return new Weights(
                    (short) least, (short) still, (short) range, (short) Math.ceilDiv(ONE << 8, range), (short) scale);
        }
    }

    private final int width;

    /** The differences of the last rows that were compared, oldest first. */
    private final short[][] differences;

    /** Their weighted sum down each column, with {@link #REACH} more at each end. */
    private final short[] columns;

    public TemporalDenoise(int width) {
        this.width = width;
        differences = new short[ROWS][width];
        columns = new short[width + 2 * REACH];
    }

    /** A history sample of one level that holds no frames yet. */
    public static short empty(int level) {
        return (short) (level << 8);
    }

    /** A history sample's level, in {@link #STEPS}. */
    public static int level(short sample) {
        return (sample & 0xFFFF) >>> 4;
    }

    public static int frames(short sample) {
        return sample & MOST_FRAMES;
    }

    /** The weight of a frame that joins so many in a running mean: {@code ONE / (frames + 1)} as three straight lines. */
    public static int weightAfter(int frames) {
        return Math.max(Math.max(ONE - 32 * frames, 28 - 4 * frames), (23 - frames) >> 1);
    }

    /** Takes the next row, whose history starts at {@code first}. */
    public void compare(byte[] row, short[] history, int first) {
        advance();
        boolean vectors = Kernel.TEMPORAL_DENOISE.isReady();
        scalarCompare(row, history, first, vectors ? Vectors.compare(this, row, history, first) : 0);
    }

    /** As {@link #compare}, with no vectors. */
    public void scalarCompare(byte[] row, short[] history, int first) {
        advance();
        scalarCompare(row, history, first, 0);
    }

    /** Takes a row beyond the top or the bottom of the plane. */
    public void skip() {
        advance();
        Arrays.fill(differences[ROWS - 1], (short) 0);
        for (int i = 0; i < width; i++) {
            sumColumn(i);
        }
    }

    /** Starts a plane. */
    public void clear() {
        for (short[] row : differences) {
            Arrays.fill(row, (short) 0);
        }
    }

    private void advance() {
        short[] oldest = differences[0];
        System.arraycopy(differences, 1, differences, 0, ROWS - 1);
        differences[ROWS - 1] = oldest;
    }

    private void scalarCompare(byte[] row, short[] history, int first, int from) {
        for (int i = from; i < width; i++) {
            int difference = level(history[first + i]) - (row[i] & 0xFF) * STEPS;
            differences[ROWS - 1][i] = (short) Math.max(-LARGEST, Math.min(LARGEST, difference));
            sumColumn(i);
        }
    }

    private void sumColumn(int i) {
        short[][] d = differences;
        columns[REACH + i] = (short) (d[0][i] + 2 * (d[1][i] + d[3][i]) + 3 * d[2][i] + d[4][i]);
    }

    /**
     * Replaces the row that was taken {@link #REACH} rows ago, and its history.
     *
     * @param fractions gets what rounding took from each level, in {@link #STEPS}
     */
    public void average(Weights weights, byte[] row, byte[] fractions, short[] history, int first) {
        boolean vectors = Kernel.TEMPORAL_DENOISE.isReady();
        int done = vectors ? Vectors.average(this, weights, row, fractions, history, first) : 0;
        scalarAverage(weights, row, fractions, history, first, done);
    }

    public void scalarAverage(Weights weights, byte[] row, byte[] fractions, short[] history, int first, int from) {
        short[] c = columns;
        for (int i = from; i < width; i++) {
            int own = differences[REACH][i];
            int around = c[i] + 2 * (c[i + 1] + c[i + 3]) + 3 * c[i + 2] + c[i + 4];
            int excess = (Math.max(Math.abs(around), Math.abs(own) * weights.ownScale) - weights.still) >> 4;
            int motion = Math.min(ONE, (Math.max(0, Math.min(weights.range, excess)) * weights.slope) >> 8);
            int frames = frames(history[first + i]);
            int weight = Math.max(Math.max(weightAfter(frames), weights.least), motion);
            int level = (row[i] & 0xFF) * STEPS + ((own * (ONE - weight) + ONE / 2) >> 6);
            history[first + i] = (short) (level << 4 | Math.max(1, Math.min(frames + 1, MOST_FRAMES - (motion >> 1))));
            row[i] = (byte) ((level + STEPS / 2) >> 4);
            fractions[i] = (byte) (((level + STEPS / 2) & (STEPS - 1)) - STEPS / 2);
        }
    }

    private static final class Vectors {
        static int compare(TemporalDenoise filter, byte[] row, short[] history, int first) {
            short[] top = filter.differences[0];
            short[] upper = filter.differences[1];
            short[] middle = filter.differences[2];
            short[] lower = filter.differences[3];
            short[] bottom = filter.differences[4];
            short[] columns = filter.columns;
            int end = SHORTS.loopBound(filter.width);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level =
                        (ShortVector) ByteVector.fromArray(NARROW, row, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector difference = ShortVector.fromArray(SHORTS, history, first + i)
                        .lanewise(LSHR, 4)
                        .sub(level.lanewise(LSHL, 4))
                        .max((short) -LARGEST)
                        .min(LARGEST);
                ShortVector centre = ShortVector.fromArray(SHORTS, middle, i);
                ShortVector inner = centre.add(ShortVector.fromArray(SHORTS, upper, i))
                        .add(ShortVector.fromArray(SHORTS, lower, i));
                ShortVector sum =
                        inner.add(inner).add(centre).add(difference).add(ShortVector.fromArray(SHORTS, top, i));
                difference.intoArray(bottom, i);
                sum.intoArray(columns, REACH + i);
            }
            return end;
        }

        static int average(
                TemporalDenoise filter, Weights weights, byte[] row, byte[] fractions, short[] history, int first) {
            short[] columns = filter.columns;
            short[] middle = filter.differences[REACH];
            short ownScale = weights.ownScale;
            short still = weights.still;
            short range = weights.range;
            short slope = weights.slope;
            short least = weights.least;
            int end = SHORTS.loopBound(filter.width);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector own = ShortVector.fromArray(SHORTS, middle, i);
                ShortVector centre = ShortVector.fromArray(SHORTS, columns, i + 2);
                ShortVector inner = centre.add(ShortVector.fromArray(SHORTS, columns, i + 1))
                        .add(ShortVector.fromArray(SHORTS, columns, i + 3));
                ShortVector motion = inner.add(inner)
                        .add(centre)
                        .add(ShortVector.fromArray(SHORTS, columns, i))
                        .add(ShortVector.fromArray(SHORTS, columns, i + 4))
                        .abs()
                        .max(own.abs().mul(ownScale))
                        .sub(still)
                        .lanewise(ASHR, 4)
                        .min(range)
                        .max((short) 0)
                        .mul(slope)
                        .lanewise(ASHR, 8)
                        .min((short) ONE);
                ShortVector frames =
                        ShortVector.fromArray(SHORTS, history, first + i).and((short) MOST_FRAMES);
                ShortVector fewer = frames.neg();
                ShortVector weight = fewer.lanewise(LSHL, 5)
                        .add((short) ONE)
                        .max(fewer.lanewise(LSHL, 2).add((short) 28))
                        .max(fewer.add((short) 23).lanewise(ASHR, 1))
                        .max(least)
                        .max(motion);
                ShortVector input =
                        (ShortVector) ByteVector.fromArray(NARROW, row, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector level = weight.neg()
                        .add((short) ONE)
                        .mul(own)
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, 6)
                        .add(input.lanewise(LSHL, 4));
                motion.lanewise(ASHR, 1)
                        .neg()
                        .add((short) MOST_FRAMES)
                        .min(frames.add((short) 1))
                        .max((short) 1)
                        .or(level.lanewise(LSHL, 4))
                        .intoArray(history, first + i);
                ShortVector raised = level.add((short) (STEPS / 2));
                ((ByteVector) raised.lanewise(ASHR, 4).convertShape(S2B, NARROW, 0)).intoArray(row, i);
                ((ByteVector) raised.and((short) (STEPS - 1))
                                .sub((short) (STEPS / 2))
                                .convertShape(S2B, NARROW, 0))
                        .intoArray(fractions, i);
            }
            return end;
        }
    }
}
