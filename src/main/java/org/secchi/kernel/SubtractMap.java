package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/**
 * Subtracts a map from 16-bit values that come as two rows of bytes, and clamps the result to a table index. It does
 * the work of {@link Interpolate#down} on the way, since storing the map's row and loading it again would cost more.
 */
public final class SubtractMap {

    private SubtractMap() {}

    /** Values and map are indices with {@code fraction} more bits, which are cut off. Their difference must fit in 16. */
    public static void run(byte[] high, byte[] low, MapRows map, int fraction, byte[] out, int count) {
        int done = Simd.ON ? Vectors.run(high, low, map.upper(), map.lower(), map.step(), fraction, out, count) : 0;
        scalar(high, low, map, fraction, out, done, count);
    }

    static void scalar(byte[] high, byte[] low, MapRows map, int fraction, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            short mapped = Interpolate.between(map.upper()[i], map.lower()[i], map.step());
            short difference = (short) ((high[i] << 8 | (low[i] & 0xFF)) - mapped);
            out[i] = (byte) Math.max(0, Math.min(255, difference >> fraction));
        }
    }

    private static final class Vectors {
        static int run(
                byte[] high, byte[] low, short[] upper, short[] lower, int step, int fraction, byte[] out, int count) {
            short phase = (short) (2 * step + 1);
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector start = ShortVector.fromArray(SHORTS, upper, i);
                ShortVector rise = ShortVector.fromArray(SHORTS, lower, i).sub(start);
                ShortVector coarse = rise.lanewise(ASHR, Interpolate.FRACTION).mul(phase);
                ShortVector fine =
                        rise.and((short) (Interpolate.WHOLE - 1)).mul(phase).add((short) (Interpolate.WHOLE / 2));
                ShortVector mapped = start.add(coarse).add(fine.lanewise(ASHR, Interpolate.FRACTION));
                ShortVector highs =
                        (ShortVector) ByteVector.fromArray(NARROW, high, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector lows =
                        (ShortVector) ByteVector.fromArray(NARROW, low, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector difference = highs.lanewise(LSHL, 8).or(lows).sub(mapped);
                ShortVector index =
                        difference.lanewise(ASHR, fraction).min((short) 255).max((short) 0);
                ((ByteVector) index.convertShape(S2B, NARROW, 0)).intoArray(out, i);
            }
            return end;
        }
    }
}
