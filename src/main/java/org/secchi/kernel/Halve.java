package org.secchi.kernel;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

/** Averages the 2x2 blocks of two rows. At an odd width the last pixel pairs with itself. */
public final class Halve {
    private Halve() {}

    /** Reads {@code width} pixels of each row and writes half as many, rounded up. */
    public static void run(byte[] upper, byte[] lower, byte[] out, int width) {
        scalar(upper, lower, out, Simd.ON ? Vectors.run(upper, lower, out, width) : 0, width);
    }

    static void scalar(byte[] upper, byte[] lower, byte[] out, int from, int width) {
        for (int left = from; left < width; left += 2) {
            int right = Math.min(left + 1, width - 1);
            int sum = (upper[left] & 0xFF) + (upper[right] & 0xFF) + (lower[left] & 0xFF) + (lower[right] & 0xFF);
            out[left / 2] = (byte) ((sum + 2) >> 2);
        }
    }

    private static final class Vectors {
        static int run(byte[] upper, byte[] lower, byte[] out, int width) {
            int end = Lanes.BYTES.loopBound(width);
            for (int i = 0; i < end; i += Lanes.BYTES.length()) {
                ShortVector sum = Lanes.sumOfPairs(upper, i).add(Lanes.sumOfPairs(lower, i));
                Lanes.narrow(sum.add((short) 2).lanewise(VectorOperators.LSHR, 2), out, i >> 1);
            }
            return end;
        }
    }
}
