package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.NARROW;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Averages the 2x2 blocks of two rows. At an odd width the last pixel pairs with itself. */
public final class Downsample {
    private Downsample() {}

    /** Reads {@code width} pixels of each row and writes half as many, rounded up. */
    public static void run(byte[] upper, byte[] lower, byte[] out, int width) {
        scalar(upper, lower, out, Kernel.DOWNSAMPLE.isReady() ? Vectors.run(upper, lower, out, width) : 0, width);
    }

    public static void scalar(byte[] upper, byte[] lower, byte[] out, int from, int width) {
        for (int left = from; left < width; left += 2) {
            int right = Math.min(left + 1, width - 1);
            int sum = (upper[left] & 0xFF) + (upper[right] & 0xFF) + (lower[left] & 0xFF) + (lower[right] & 0xFF);
            out[left / 2] = (byte) ((sum + 2) >> 2);
        }
    }

    private static final class Vectors {
        static int run(byte[] upper, byte[] lower, byte[] out, int width) {
            int end = BYTES.loopBound(width);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector above = ByteVector.fromArray(BYTES, upper, i).reinterpretAsShorts();
                ShortVector below = ByteVector.fromArray(BYTES, lower, i).reinterpretAsShorts();
                ShortVector lefts = above.and((short) 0xFF).add(below.and((short) 0xFF));
                ShortVector rights = above.lanewise(LSHR, 8).add(below.lanewise(LSHR, 8));
                ShortVector mean = lefts.add(rights).add((short) 2).lanewise(LSHR, 2);
                ((ByteVector) mean.convertShape(S2B, NARROW, 0)).intoArray(out, i >> 1);
            }
            return end;
        }
    }
}
