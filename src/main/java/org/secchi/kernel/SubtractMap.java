package org.secchi.kernel;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

/** Subtracts a map from 16-bit values that come as two rows of bytes, and clamps the result to a table index. */
public final class SubtractMap {
    private static final int FRACTION = 2;

    /** Values and map count in these parts of an index. Their difference must fit in 16 bits. */
    public static final int ONE = 1 << FRACTION;

    private SubtractMap() {}

    public static void run(byte[] high, byte[] low, short[] map, byte[] out, int count) {
        scalar(high, low, map, out, Simd.ON ? Vectors.run(high, low, map, out, count) : 0, count);
    }

    static void scalar(byte[] high, byte[] low, short[] map, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            short difference = (short) ((high[i] << 8 | (low[i] & 0xFF)) - map[i] + ONE / 2);
            out[i] = (byte) Math.max(0, Math.min(255, difference >> FRACTION));
        }
    }

    private static final class Vectors {
        static int run(byte[] high, byte[] low, short[] map, byte[] out, int count) {
            int end = Lanes.SHORTS.loopBound(count);
            for (int i = 0; i < end; i += Lanes.SHORTS.length()) {
                ShortVector index = Lanes.widen(high, i)
                        .lanewise(VectorOperators.LSHL, 8)
                        .or(Lanes.widen(low, i))
                        .sub(ShortVector.fromArray(Lanes.SHORTS, map, i))
                        .add((short) (ONE / 2))
                        .lanewise(VectorOperators.ASHR, FRACTION);
                Lanes.narrow(index.min((short) 255).max((short) 0), out, i);
            }
            return end;
        }
    }
}
