package org.secchi.kernel;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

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
            int end = Lanes.SHORTS.loopBound(count);
            for (int i = 0; i < end; i += Lanes.SHORTS.length()) {
                ShortVector scaled = Lanes.widen(chroma, i)
                        .sub((short) 128)
                        .mul(Lanes.widen(gains, i))
                        .add((short) (ONE / 2))
                        .lanewise(VectorOperators.ASHR, FRACTION);
                Lanes.narrow(scaled.min((short) reach).max((short) -reach).add((short) 128), chroma, i);
            }
            return end;
        }
    }
}
