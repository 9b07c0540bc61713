package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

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
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector start =
                        (ShortVector) ByteVector.fromArray(NARROW, a, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector finish =
                        (ShortVector) ByteVector.fromArray(NARROW, b, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector step = finish.sub(start)
                        .mul(ShortVector.fromArray(SHORTS, weights, i))
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION);
                ((ByteVector) start.add(step).convertShape(S2B, NARROW, 0)).intoArray(out, i);
            }
            return end;
        }
    }
}
