package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** a + w·(b − a). */
public final class Blend {
    private static final int FRACTION = 7;

    /** The weight that gives b. A level times this still fits in 16 bits after rounding. */
    public static final int ONE = 1 << FRACTION;

    private Blend() {}

    public static void run(byte[] a, byte[] b, int weight, byte[] out, int count) {
        scalar(a, b, weight, out, Kernel.BLEND.isReady() ? Vectors.run(a, b, (short) weight, out, count) : 0, count);
    }

    public static void scalar(byte[] a, byte[] b, int weight, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) (((a[i] & 0xFF) * (ONE - weight) + (b[i] & 0xFF) * weight + ONE / 2) >> FRACTION);
        }
    }

    private static final class Vectors {
        static int run(byte[] a, byte[] b, short weight, byte[] out, int count) {
            short rest = (short) (ONE - weight);
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector starts = ByteVector.fromArray(BYTES, a, i).reinterpretAsShorts();
                ShortVector finishes = ByteVector.fromArray(BYTES, b, i).reinterpretAsShorts();
                ShortVector evens = starts.and((short) 0xFF)
                        .mul(rest)
                        .add(finishes.and((short) 0xFF).mul(weight));
                ShortVector odds = starts.lanewise(LSHR, 8)
                        .mul(rest)
                        .add(finishes.lanewise(LSHR, 8).mul(weight));
                evens = evens.add((short) (ONE / 2)).lanewise(LSHR, FRACTION);
                odds = odds.add((short) (ONE / 2)).lanewise(LSHR, FRACTION);
                evens.or(odds.lanewise(LSHL, 8)).reinterpretAsBytes().intoArray(out, i);
            }
            return end;
        }
    }
}
