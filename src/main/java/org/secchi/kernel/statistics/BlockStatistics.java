package org.secchi.kernel.statistics;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.UMAX;
import static jdk.incubator.vector.VectorOperators.UMIN;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.INTS;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** The minimum, the maximum and the sum of each whole 8x8 block in a band of eight rows. */
public final class BlockStatistics {
    public static final int BLOCK = 8;

    private BlockStatistics() {}

    /**
     * Returns the sum over the blocks. Each one's minimum is put at the index of its first column, and its maximum at
     * the next. The other entries mean nothing.
     */
    public static int run(byte[][] band, byte[] extremes, int width) {
        int done = Kernel.BLOCK_STATISTICS.isReady() ? BYTES.loopBound(width) : 0;
        return (done > 0 ? Vectors.run(band, extremes, done) : 0) + scalar(band, extremes, done, width);
    }

    public static int scalar(byte[][] band, byte[] extremes, int from, int to) {
        int sum = 0;
        for (int left = from; left + BLOCK <= to; left += BLOCK) {
            int min = 255;
            int max = 0;
            for (byte[] row : band) {
                for (int x = 0; x < BLOCK; x++) {
                    int level = row[left + x] & 0xFF;
                    min = Math.min(min, level);
                    max = Math.max(max, level);
                    sum += level;
                }
            }
            extremes[left] = (byte) min;
            extremes[left + 1] = (byte) max;
        }
        return sum;
    }

    private static final class Vectors {
        static int run(byte[][] band, byte[] extremes, int end) {
            IntVector sums = IntVector.zero(INTS);
            int i = 0;
            do {
                ByteVector min = ByteVector.broadcast(BYTES, (byte) 255);
                ByteVector max = ByteVector.zero(BYTES);
                ShortVector pairs = ShortVector.zero(SHORTS);
                ShortVector odds = pairs;
                int row = 0;
                do {
                    ByteVector levels = ByteVector.fromArray(BYTES, band[row], i);
                    min = levels.lanewise(UMIN, min);
                    max = levels.lanewise(UMAX, max);
                    pairs = levels.reinterpretAsShorts().add(pairs);
                    odds = levels.reinterpretAsShorts().lanewise(LSHR, 8).add(odds);
                } while (++row < BLOCK);
                // The sum of the pairs counts each odd pixel 256 times.
                IntVector twos = pairs.sub(odds.mul((short) 255)).reinterpretAsInts();
                sums = twos.and(0xFFFF).add(twos.lanewise(LSHR, 16)).add(sums);

                // With the greatest levels inverted, both fold by the minimum: side by side, down a block's 64-bit
                // lane.
                min = min.lanewise(
                        UMIN, min.reinterpretAsShorts().lanewise(LSHR, 8).reinterpretAsBytes());
                max = max.lanewise(
                        UMAX, max.reinterpretAsShorts().lanewise(LSHL, 8).reinterpretAsBytes());
                ByteVector both = min.reinterpretAsShorts()
                        .and((short) 0xFF)
                        .or(max.reinterpretAsShorts().and((short) 0xFF00))
                        .lanewise(XOR, (short) 0xFF00)
                        .reinterpretAsBytes();
                both = both.lanewise(
                        UMIN, both.reinterpretAsInts().lanewise(LSHR, 16).reinterpretAsBytes());
                both = both.lanewise(
                        UMIN, both.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsBytes());
                both.reinterpretAsShorts()
                        .lanewise(XOR, (short) 0xFF00)
                        .reinterpretAsBytes()
                        .intoArray(extremes, i);
                i += BYTES.length();
            } while (i < end);
            return sums.reduceLanes(ADD);
        }
    }
}
