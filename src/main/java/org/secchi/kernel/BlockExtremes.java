package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.UMAX;
import static jdk.incubator.vector.VectorOperators.UMIN;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;

/**
 * The least and the greatest level of each whole 8x8 block in a band of eight rows. A block's results stand at the
 * index of its first column; the entries between them mean nothing.
 */
public final class BlockExtremes {
    public static final int BLOCK = 8;

    private BlockExtremes() {}

    /** {@code band} holds eight rows of {@code width} pixels, one after another. */
    public static void run(byte[] band, int width, byte[] least, byte[] greatest) {
        scalar(band, width, least, greatest, Simd.ON ? Vectors.run(band, width, least, greatest) : 0);
    }

    static void scalar(byte[] band, int width, byte[] least, byte[] greatest, int from) {
        for (int left = from; left + BLOCK <= width; left += BLOCK) {
            int min = 255;
            int max = 0;
            for (int row = 0; row < BLOCK; row++) {
                for (int x = left; x < left + BLOCK; x++) {
                    int level = band[row * width + x] & 0xFF;
                    min = Math.min(min, level);
                    max = Math.max(max, level);
                }
            }
            least[left] = (byte) min;
            greatest[left] = (byte) max;
        }
    }

    private static final class Vectors {
        static int run(byte[] band, int width, byte[] least, byte[] greatest) {
            int end = BYTES.loopBound(width);
            for (int i = 0; i < end; i += BYTES.length()) {
                ByteVector min = ByteVector.fromArray(BYTES, band, i);
                ByteVector max = min;
                for (int row = 1; row < BLOCK; row++) {
                    ByteVector levels = ByteVector.fromArray(BYTES, band, row * width + i);
                    min = min.lanewise(UMIN, levels);
                    max = max.lanewise(UMAX, levels);
                }
                // A block's eight columns are one 64-bit lane, which three shifts fold into its first byte.
                min = min.lanewise(
                        UMIN, min.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsBytes());
                min = min.lanewise(
                        UMIN, min.reinterpretAsLongs().lanewise(LSHR, 16).reinterpretAsBytes());
                min = min.lanewise(
                        UMIN, min.reinterpretAsLongs().lanewise(LSHR, 8).reinterpretAsBytes());
                max = max.lanewise(
                        UMAX, max.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsBytes());
                max = max.lanewise(
                        UMAX, max.reinterpretAsLongs().lanewise(LSHR, 16).reinterpretAsBytes());
                max = max.lanewise(
                        UMAX, max.reinterpretAsLongs().lanewise(LSHR, 8).reinterpretAsBytes());
                min.intoArray(least, i);
                max.intoArray(greatest, i);
            }
            return end;
        }
    }
}
