package org.secchi.kernel.colour;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Multiplies each chroma sample's distance from neutral by its own gain, in place. */
public final class ScaleChroma {
    private static final int FRACTION = 6;

    /** The gain byte that changes nothing. The greatest gain is 255 / ONE. */
    public static final int ONE = 1 << FRACTION;

    private ScaleChroma() {}

    /** The result is kept within {@code reach} of neutral. */
    public static void run(byte[] chroma, byte[] gains, int reach, int count) {
        scalar(
                chroma,
                gains,
                reach,
                Kernel.SCALE_CHROMA.isReady() ? Vectors.run(chroma, gains, reach, count) : 0,
                count);
    }

    public static void scalar(byte[] chroma, byte[] gains, int reach, int from, int to) {
        for (int i = from; i < to; i++) {
            int scaled = (((chroma[i] & 0xFF) - 128) * (gains[i] & 0xFF) + ONE / 2) >> FRACTION;
            chroma[i] = (byte) (Math.max(-reach, Math.min(reach, scaled)) + 128);
        }
    }

    private static final class Vectors {
        static int run(byte[] chroma, byte[] gains, int reach, int count) {
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                // Flipping the top bits counts the samples from neutral, with their signs.
                ShortVector pairs = ByteVector.fromArray(BYTES, chroma, i)
                        .reinterpretAsShorts()
                        .lanewise(XOR, (short) 0x8080);
                ShortVector both = ByteVector.fromArray(BYTES, gains, i).reinterpretAsShorts();
                ShortVector evens = pairs.lanewise(LSHL, 8).lanewise(ASHR, 8).mul(both.and((short) 0xFF));
                ShortVector odds = pairs.lanewise(ASHR, 8).mul(both.lanewise(LSHR, 8));
                evens = evens.add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION)
                        .min((short) reach)
                        .max((short) -reach);
                odds = odds.add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION)
                        .min((short) reach)
                        .max((short) -reach);
                evens.add(odds.lanewise(LSHL, 8))
                        .add((short) 0x8080)
                        .reinterpretAsBytes()
                        .intoArray(chroma, i);
            }
            return end;
        }
    }
}
