package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Subtracts a map from 16-bit values that come as two rows of bytes, and clamps the result to a table index. */
public final class SubtractMap {
    private SubtractMap() {}

    /** Values and map are indices with {@code fraction} more bits, which are cut off. Their difference must fit in 16. */
    public static void run(byte[] high, byte[] low, MapRows map, int fraction, byte[] out, int count) {
        int done =
                Kernel.SUBTRACT_MAP.isReady() ? Vectors.run(high, low, map.row(), map.odd(), fraction, out, count) : 0;
        scalar(high, low, map, fraction, out, done, count);
    }

    public static void scalar(byte[] high, byte[] low, MapRows map, int fraction, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            short difference = (short) ((high[i] << 8 | (low[i] & 0xFF)) - map.at(i));
            out[i] = (byte) Math.max(0, Math.min(255, difference >> fraction));
        }
    }

    private static final class Vectors {
        static int run(byte[] high, byte[] low, short[] map, int odd, int fraction, byte[] out, int count) {
            int end = SHORTS.loopBound(count >> 1);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector highs = ByteVector.fromArray(BYTES, high, 2 * i).reinterpretAsShorts();
                ShortVector lows = ByteVector.fromArray(BYTES, low, 2 * i).reinterpretAsShorts();
                ShortVector evens =
                        highs.lanewise(LSHL, 8).or(lows.and((short) 0xFF)).sub(ShortVector.fromArray(SHORTS, map, i));
                ShortVector odds = highs.and((short) 0xFF00)
                        .or(lows.lanewise(LSHR, 8))
                        .sub(ShortVector.fromArray(SHORTS, map, odd + i));
                evens = evens.lanewise(ASHR, fraction).min((short) 255).max((short) 0);
                odds = odds.lanewise(ASHR, fraction).min((short) 255).max((short) 0);
                evens.or(odds.lanewise(LSHL, 8)).reinterpretAsBytes().intoArray(out, 2 * i);
            }
            return 2 * end;
        }
    }
}
