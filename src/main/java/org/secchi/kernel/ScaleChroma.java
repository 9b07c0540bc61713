package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/** Multiplies each chroma sample's distance from neutral by its own gain, in place. */
public final class ScaleChroma {
    private static final int FRACTION = 6;

    /** The gain byte that changes nothing. The greatest gain is 255 / ONE. */
    public static final int ONE = 1 << FRACTION;

    private ScaleChroma() {}

    /** The result is kept within {@code reach} of neutral. */
    public static void run(byte[] chroma, byte[] gains, int reach, int count) {
        scalar(chroma, gains, reach, Simd.ON ? Vectors.run(chroma, gains, reach, count) : 0, count);
    }

    static void scalar(byte[] chroma, byte[] gains, int reach, int from, int to) {
        for (int i = from; i < to; i++) {
            int scaled = (((chroma[i] & 0xFF) - 128) * (gains[i] & 0xFF) + ONE / 2) >> FRACTION;
            chroma[i] = (byte) (Math.max(-reach, Math.min(reach, scaled)) + 128);
        }
    }

    private static final class Vectors {
        static int run(byte[] chroma, byte[] gains, int reach, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level =
                        (ShortVector) ByteVector.fromArray(NARROW, chroma, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector gain =
                        (ShortVector) ByteVector.fromArray(NARROW, gains, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector scaled =
                        level.sub((short) 128).mul(gain).add((short) (ONE / 2)).lanewise(ASHR, FRACTION);
                ShortVector result =
                        scaled.min((short) reach).max((short) -reach).add((short) 128);
                ((ByteVector) result.convertShape(S2B, NARROW, 0)).intoArray(chroma, i);
            }
            return end;
        }
    }
}
