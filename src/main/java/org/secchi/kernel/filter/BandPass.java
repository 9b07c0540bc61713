package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.NARROW_SHORTS;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * The steps that make a small, band-passed copy of a picture. The picture is one array of levels up to {@link #GREATEST}, so
 * a step of 1 is across and a step of its width is down.
 */
public final class BandPass {
    public static final int GREATEST = 8191;

    private BandPass() {}

    /** Averages neighbouring pairs into {@code count} samples at the start of the same row. */
    public static void halve(short[] row, int count) {
        scalarHalve(row, Kernel.BAND_PASS.isReady() ? Vectors.halve(row, count) : 0, count);
    }

    public static void scalarHalve(short[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] = (short) ((row[2 * i] + row[2 * i + 1] + 1) >> 1);
        }
    }

    /** Blurs by 1, 2, 1. */
    public static void blur(short[] in, int step, short[] out, int from, int to) {
        scalarBlur(in, step, out, Kernel.BAND_PASS.isReady() ? Vectors.blur(in, step, out, from, to) : from, to);
    }

    public static void scalarBlur(short[] in, int step, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short) ((in[i - step] + 2 * in[i] + in[i + step] + 2) >> 2);
        }
    }

    /** Four times each sample, less its neighbours at both steps. */
    public static void laplacian(short[] in, int across, int down, short[] out, int from, int to) {
        int done = Kernel.BAND_PASS.isReady() ? Vectors.laplacian(in, across, down, out, from, to) : from;
        scalarLaplacian(in, across, down, out, done, to);
    }

    public static void scalarLaplacian(short[] in, int across, int down, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short) (4 * in[i] - in[i - across] - in[i + across] - in[i - down] - in[i + down]);
        }
    }

    /** Clips to ±{@code limit}, from 1 to {@link #GREATEST}, and scales that to at most ±{@code range}, up to 31. */
    public static void clip(short[] in, int limit, int range, short[] out, int count) {
        int done = Kernel.BAND_PASS.isReady() ? Vectors.clip(in, (short) limit, gain(limit, range), out, count) : 0;
        scalarClip(in, limit, range, out, done, count);
    }

    public static void scalarClip(short[] in, int limit, int range, short[] out, int from, int to) {
        int gain = gain(limit, range);
        for (int i = from; i < to; i++) {
            out[i] = (short) ((Math.max(-limit, Math.min(limit, in[i])) * gain + 512) >> 10);
        }
    }

    /** The size of each sample of {@code later}, less twice its change since {@code earlier}, from 0 to {@link #GREATEST}. */
    public static void unchanged(short[] earlier, short[] later, short[] out, int count) {
        int done = Kernel.BAND_PASS.isReady() ? Vectors.unchanged(earlier, later, out, count) : 0;
        scalarUnchanged(earlier, later, out, done, count);
    }

    public static void scalarUnchanged(short[] earlier, short[] later, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int quarter = later[i] >> 2;
            int rest = (Math.abs(quarter) >> 1) - Math.abs(quarter - (earlier[i] >> 2));
            out[i] = (short) (Math.max(0, Math.min(GREATEST >> 3, rest)) << 3);
        }
    }

    /** Replaces each sample by −1 if it is below the limit, else by 0. */
    public static void markBelow(short[] samples, int limit, int count) {
        scalarMarkBelow(
                samples,
                limit,
                Kernel.BAND_PASS.isReady() ? Vectors.markBelow(samples, (short) limit, count) : 0,
                count);
    }

    public static void scalarMarkBelow(short[] samples, int limit, int from, int to) {
        for (int i = from; i < to; i++) {
            samples[i] = (short) (samples[i] < limit ? -1 : 0);
        }
    }

    private static short gain(int limit, int range) {
        return (short) ((range << 10) / limit);
    }

    private static final class Vectors {
        static int halve(short[] row, int count) {
            int end = NARROW_SHORTS.loopBound(count);
            for (int i = 0; i < end; i += NARROW_SHORTS.length()) {
                IntVector pairs = ShortVector.fromArray(SHORTS, row, 2 * i).reinterpretAsInts();
                IntVector mean =
                        pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).add(1).lanewise(LSHR, 1);
                ((ShortVector) mean.convertShape(I2S, NARROW_SHORTS, 0)).intoArray(row, i);
            }
            return end;
        }

        static int blur(short[] in, int step, short[] out, int from, int to) {
            int end = from + SHORTS.loopBound(to - from);
            for (int i = from; i < end; i += SHORTS.length()) {
                ShortVector centre = ShortVector.fromArray(SHORTS, in, i);
                centre.add(centre)
                        .add(ShortVector.fromArray(SHORTS, in, i - step))
                        .add(ShortVector.fromArray(SHORTS, in, i + step))
                        .add((short) 2)
                        .lanewise(ASHR, 2)
                        .intoArray(out, i);
            }
            return end;
        }

        static int laplacian(short[] in, int across, int down, short[] out, int from, int to) {
            int end = from + SHORTS.loopBound(to - from);
            for (int i = from; i < end; i += SHORTS.length()) {
                ShortVector.fromArray(SHORTS, in, i)
                        .mul((short) 4)
                        .sub(ShortVector.fromArray(SHORTS, in, i - across))
                        .sub(ShortVector.fromArray(SHORTS, in, i + across))
                        .sub(ShortVector.fromArray(SHORTS, in, i - down))
                        .sub(ShortVector.fromArray(SHORTS, in, i + down))
                        .intoArray(out, i);
            }
            return end;
        }

        static int clip(short[] in, short limit, short gain, short[] out, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector.fromArray(SHORTS, in, i)
                        .min(limit)
                        .max((short) -limit)
                        .mul(gain)
                        .add((short) 512)
                        .lanewise(ASHR, 10)
                        .intoArray(out, i);
            }
            return end;
        }

        static int markBelow(short[] samples, short limit, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector.fromArray(SHORTS, samples, i)
                        .sub(limit)
                        .lanewise(ASHR, 15)
                        .intoArray(samples, i);
            }
            return end;
        }

        static int unchanged(short[] earlier, short[] later, short[] out, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector quarter = ShortVector.fromArray(SHORTS, later, i).lanewise(ASHR, 2);
                ShortVector change = quarter.sub(
                                ShortVector.fromArray(SHORTS, earlier, i).lanewise(ASHR, 2))
                        .abs();
                quarter.abs()
                        .lanewise(ASHR, 1)
                        .sub(change)
                        .min((short) (GREATEST >> 3))
                        .max((short) 0)
                        .mul((short) 8)
                        .intoArray(out, i);
            }
            return end;
        }
    }
}
