package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * Averages a row with its history where nothing has moved. Motion is a pixel's own difference from its history, twice, plus
 * that of the five around it summed with their signs: noise cancels in the sum, and a faint moving edge does not.
 */
public final class TemporalDenoise {
    /** The pixels to each side that count towards motion. */
    public static final int REACH = 2;

    /** The fraction bits of the history, without which it would stay one level off a still picture. */
    private static final int FRACTION = 4;

    private static final int WEIGHT_BITS = 5;
    private static final double MOST_WEIGHT = 0.85;

    /** In standard deviations of the noise: motion that is surely noise, and motion that surely is not. */
    private static final double STILL = 3;

    private static final double MOVING = 11;

    /** The bounds keep every product within 16 bits. */
    private static final double LEAST_NOISE = 0.5;

    private static final double MOST_NOISE = 10;

    private final short moving;
    private final short doubt;
    private final short slope;

    /** The strength is from 0 to 1, and the noise is a standard deviation in levels. */
    public TemporalDenoise(double strength, double noise) {
        double unit = Math.clamp(noise, LEAST_NOISE, MOST_NOISE) * (1 << FRACTION);
        moving = (short) (MOVING * unit);
        doubt = (short) ((MOVING - STILL) * unit);
        slope = (short) (strength * MOST_WEIGHT * (1024 << WEIGHT_BITS) / doubt);
    }

    /**
     * Replaces the row, and its history, which starts at {@code first}.
     *
     * @param differences scratch, longer than the row by {@link #REACH} at each end
     */
    public void run(byte[] row, short[] history, int first, short[] differences, int count) {
        scalarCompare(
                row,
                history,
                first,
                differences,
                Kernel.TEMPORAL_DENOISE.isReady() ? Vectors.compare(row, history, first, differences, count) : 0,
                count);
        scalarAverage(
                row,
                history,
                first,
                differences,
                Kernel.TEMPORAL_DENOISE.isReady() ? Vectors.average(this, row, history, first, differences, count) : 0,
                count);
    }

    public static void scalarCompare(byte[] row, short[] history, int first, short[] differences, int from, int to) {
        for (int i = from; i < to; i++) {
            differences[REACH + i] = (short) (history[first + i] - ((row[i] & 0xFF) << FRACTION));
        }
        Arrays.fill(differences, REACH + to, 2 * REACH + to, (short) 0);
    }

    public void scalarAverage(byte[] row, short[] history, int first, short[] differences, int from, int to) {
        for (int i = from; i < to; i++) {
            int own = differences[i + REACH];
            int around = differences[i] + differences[i + 1] + own + differences[i + 3] + differences[i + 4];
            int weight = (Math.clamp(moving - Math.abs(around) - 2L * Math.abs(own), 0, doubt) * slope) >> 10;
            int level = ((row[i] & 0xFF) << FRACTION) + ((own * weight + (1 << (WEIGHT_BITS - 1))) >> WEIGHT_BITS);
            history[first + i] = (short) level;
            row[i] = (byte) ((level + (1 << (FRACTION - 1))) >> FRACTION);
        }
    }

    private static final class Vectors {
        static int compare(byte[] row, short[] history, int first, short[] differences, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level =
                        (ShortVector) ByteVector.fromArray(NARROW, row, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector.fromArray(SHORTS, history, first + i)
                        .sub(level.lanewise(LSHL, FRACTION))
                        .intoArray(differences, REACH + i);
            }
            return end;
        }

        static int average(
                TemporalDenoise how, byte[] row, short[] history, int first, short[] differences, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector own = ShortVector.fromArray(SHORTS, differences, i + REACH);
                ShortVector around = own.add(ShortVector.fromArray(SHORTS, differences, i))
                        .add(ShortVector.fromArray(SHORTS, differences, i + 1))
                        .add(ShortVector.fromArray(SHORTS, differences, i + 3))
                        .add(ShortVector.fromArray(SHORTS, differences, i + 4));
                ShortVector weight = around.abs()
                        .add(own.abs().lanewise(LSHL, 1))
                        .neg()
                        .add(how.moving)
                        .max((short) 0)
                        .min(how.doubt)
                        .mul(how.slope)
                        .lanewise(ASHR, 10);
                ShortVector change =
                        own.mul(weight).add((short) (1 << (WEIGHT_BITS - 1))).lanewise(ASHR, WEIGHT_BITS);
                ShortVector level = ShortVector.fromArray(SHORTS, history, first + i)
                        .sub(own)
                        .add(change);
                level.intoArray(history, first + i);
                ((ByteVector) level.add((short) (1 << (FRACTION - 1)))
                                .lanewise(ASHR, FRACTION)
                                .convertShape(S2B, NARROW, 0))
                        .intoArray(row, i);
            }
            return end;
        }
    }
}
