package org.secchi.kernel;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

/** a + w·(b − a), with a weight for each pixel. */
public final class Blend {
    private static final int FRACTION = 7;

    /** The weight that gives b. A difference of two levels times this just fits in 16 bits. */
    public static final int ONE = 1 << FRACTION;

    private Blend() {}

    public static void run(byte[] a, byte[] b, short[] weights, byte[] out, int count) {
        scalar(a, b, weights, out, Simd.ON ? Vectors.run(a, b, weights, out, count) : 0, count);
    }

    static void scalar(byte[] a, byte[] b, short[] weights, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int start = a[i] & 0xFF;
            out[i] = (byte) (start + ((((b[i] & 0xFF) - start) * weights[i] + ONE / 2) >> FRACTION));
        }
    }

    private static final class Vectors {
        static int run(byte[] a, byte[] b, short[] weights, byte[] out, int count) {
            int end = Lanes.SHORTS.loopBound(count);
            for (int i = 0; i < end; i += Lanes.SHORTS.length()) {
                ShortVector start = Lanes.widen(a, i);
                ShortVector step = Lanes.widen(b, i)
                        .sub(start)
                        .mul(ShortVector.fromArray(Lanes.SHORTS, weights, i))
                        .add((short) (ONE / 2))
                        .lanewise(VectorOperators.ASHR, FRACTION);
                Lanes.narrow(start.add(step), out, i);
            }
            return end;
        }
    }
}
