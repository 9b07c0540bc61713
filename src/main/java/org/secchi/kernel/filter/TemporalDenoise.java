package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Fractions;
import org.secchi.kernel.Kernel;

/**
 * Compares rows with their history, and averages them with it by the weights of {@link TemporalWeights}. A weight serves a
 * block of 2x2 pixels. The history holds even and odd pixels apart, so that lane i of every vector belongs to block i.
 */
public final class TemporalDenoise {
    /** The steps of the history in one level. With fewer it would stay off a still picture. */
    public static final int STEPS = 16;

    /** A weight of 1. */
    public static final int ONE = 64;

    /** A row of pixels and where its history is. At an odd width the last pixel is repeated. */
    public static final class Row {
        public final byte[] pixels;
        private final int width;
        private short[] even = {};
        private short[] odd = {};
        private int evenAt;
        private int oddAt;

        public Row(int width) {
            this.width = width;
            pixels = new byte[width + width % 2];
        }

        /** Call it once the pixels are filled in. */
        public Row withHistory(short[] evenLevels, int firstEven, short[] oddLevels, int firstOdd) {
            pixels[pixels.length - 1] = pixels[width - 1];
            even = evenLevels;
            evenAt = firstEven;
            odd = oddLevels;
            oddAt = firstOdd;
            return this;
        }

        private int blocks() {
            return pixels.length / 2;
        }

        private int level(int x) {
            return (pixels[x] & 0xFF) * STEPS;
        }
    }

    private TemporalDenoise() {}

    /**
     * For each block, the sum of the history less the pixels, and the peak: the largest size of such a difference, or 5/8 of
     * that of the sum, which noise reaches about as seldom.
     */
    public static void compare(Row upper, Row lower, short[] sums, short[] peaks) {
        int done = Kernel.TEMPORAL_DENOISE.isReady() ? Vectors.compare(upper, lower, sums, peaks) : 0;
        scalarCompare(upper, lower, sums, peaks, done);
    }

    public static void scalarCompare(Row upper, Row lower, short[] sums, short[] peaks, int from) {
        for (int i = from; i < upper.blocks(); i++) {
            int a = upper.even[upper.evenAt + i] - upper.level(2 * i);
            int b = upper.odd[upper.oddAt + i] - upper.level(2 * i + 1);
            int c = lower.even[lower.evenAt + i] - lower.level(2 * i);
            int d = lower.odd[lower.oddAt + i] - lower.level(2 * i + 1);
            sums[i] = (short) (a + b + c + d);
            int largest = Math.max(Math.max(Math.abs(a), Math.abs(b)), Math.max(Math.abs(c), Math.abs(d)));
            peaks[i] = (short) Math.max(largest, (Math.abs(sums[i]) >> 3) * 5);
        }
    }

    /**
     * Replaces the history of row {@code y}, and writes it rounded to {@code out}, a plane without padding.
     *
     * @param kept the history's weight in each block. It must be 0 where a difference is above {@link TemporalWeights#LARGEST}
     * @param fractions gets what rounding took
     */
    public static void average(Row row, short[] kept, int y, byte[] out, Fractions fractions) {
        int done = Kernel.TEMPORAL_DENOISE.isReady() ? Vectors.average(row, kept, y, out, fractions) : 0;
        scalarAverage(row, kept, y, out, fractions, done);
    }

    /** Starts at block {@code from}. */
    public static void scalarAverage(Row row, short[] kept, int y, byte[] out, Fractions fractions, int from) {
        for (int x = 2 * from; x < row.pixels.length; x++) {
            short[] history = (x & 1) == 0 ? row.even : row.odd;
            int at = ((x & 1) == 0 ? row.evenAt : row.oddAt) + (x >> 1);
            int level = row.level(x) + (((history[at] - row.level(x)) * kept[x >> 1] + ONE / 2) >> 6);
            history[at] = (short) level;
            if (x < row.width) {
                out[y * row.width + x] = (byte) ((level + STEPS / 2) >> 4);
                fractions.set(x, y, ((level + STEPS / 2) & (STEPS - 1)) - STEPS / 2);
            }
        }
    }

    private static final class Vectors {
        /** A pixel's bits once it is in {@link #STEPS}. */
        private static final short LEVEL = 0xFF0;

        static int compare(Row upper, Row lower, short[] sums, short[] peaks) {
            byte[] upperPixels = upper.pixels;
            byte[] lowerPixels = lower.pixels;
            short[] even = upper.even;
            short[] odd = upper.odd;
            short[] lowerEven = lower.even;
            short[] lowerOdd = lower.odd;
            int evenAt = upper.evenAt;
            int oddAt = upper.oddAt;
            int lowerEvenAt = lower.evenAt;
            int lowerOddAt = lower.oddAt;
            int end = SHORTS.loopBound(upper.width / 2);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector above =
                        ByteVector.fromArray(BYTES, upperPixels, 2 * i).reinterpretAsShorts();
                ShortVector below =
                        ByteVector.fromArray(BYTES, lowerPixels, 2 * i).reinterpretAsShorts();
                ShortVector a = ShortVector.fromArray(SHORTS, even, evenAt + i)
                        .sub(above.lanewise(LSHL, 4).and(LEVEL));
                ShortVector b = ShortVector.fromArray(SHORTS, odd, oddAt + i)
                        .sub(above.lanewise(LSHR, 4).and(LEVEL));
                ShortVector c = ShortVector.fromArray(SHORTS, lowerEven, lowerEvenAt + i)
                        .sub(below.lanewise(LSHL, 4).and(LEVEL));
                ShortVector d = ShortVector.fromArray(SHORTS, lowerOdd, lowerOddAt + i)
                        .sub(below.lanewise(LSHR, 4).and(LEVEL));
                ShortVector sum = a.add(b).add(c.add(d));
                sum.intoArray(sums, i);
                a.abs()
                        .max(b.abs())
                        .max(c.abs().max(d.abs()))
                        .max(sum.abs().lanewise(ASHR, 3).mul((short) 5))
                        .intoArray(peaks, i);
            }
            return end;
        }

        static int average(Row row, short[] kept, int y, byte[] out, Fractions fractions) {
            byte[] pixels = row.pixels;
            short[] evenLevels = row.even;
            short[] oddLevels = row.odd;
            int evenAt = row.evenAt;
            int oddAt = row.oddAt;
            int outAt = y * row.width;
            short[] blocks = fractions.blocks;
            int blocksAt = fractions.rowStart(y);
            int shift = Fractions.rowShift(y);
            short otherRow = (short) (0xFF00 >> shift);
            int end = SHORTS.loopBound(row.width / 2);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector pairs = ByteVector.fromArray(BYTES, pixels, 2 * i).reinterpretAsShorts();
                ShortVector weight = ShortVector.fromArray(SHORTS, kept, i);
                ShortVector evenIn = pairs.lanewise(LSHL, 4).and(LEVEL);
                ShortVector oddIn = pairs.lanewise(LSHR, 4).and(LEVEL);
                ShortVector even = ShortVector.fromArray(SHORTS, evenLevels, evenAt + i)
                        .sub(evenIn)
                        .mul(weight)
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, 6)
                        .add(evenIn);
                ShortVector odd = ShortVector.fromArray(SHORTS, oddLevels, oddAt + i)
                        .sub(oddIn)
                        .mul(weight)
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, 6)
                        .add(oddIn);
                even.intoArray(evenLevels, evenAt + i);
                odd.intoArray(oddLevels, oddAt + i);
                ShortVector evenRaised = even.add((short) (STEPS / 2));
                ShortVector oddRaised = odd.add((short) (STEPS / 2));
                evenRaised
                        .lanewise(LSHR, 4)
                        .or(oddRaised.and(LEVEL).lanewise(LSHL, 4))
                        .reinterpretAsBytes()
                        .intoArray(out, outAt + 2 * i);
                evenRaised
                        .and((short) 0xF)
                        .or(oddRaised.and((short) 0xF).lanewise(LSHL, 4))
                        .lanewise(LSHL, shift)
                        .or(ShortVector.fromArray(SHORTS, blocks, blocksAt + i).and(otherRow))
                        .intoArray(blocks, blocksAt + i);
            }
            return end;
        }
    }
}
