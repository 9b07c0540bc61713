package org.secchi.kernel.colour;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** How bright each sample may become and still show its colour. Without it, a raised red light would turn white. */
public final class LumaCeiling {
    /** Samples whose Cb and Cr together lie no further from neutral have no ceiling. */
    private static final short PALE = 24;

    private static final int FRACTION = 4;

    /** The levels by which the ceiling falls for each further level of chroma, at full strength. */
    private static final double STEEPNESS = 3;

    private LumaCeiling() {}

    /** The strength is from 0 to 1. */
    public static void run(byte[] cb, byte[] cr, double strength, byte[] ceilings, int count) {
        short slope = (short) Math.round(strength * STEEPNESS * (1 << FRACTION));
        for (int i = Kernel.LUMA_CEILING.isReady() ? Vectors.run(cb, cr, slope, ceilings, count) : 0; i < count; i++) {
            int chroma = Math.abs((cb[i] & 0xFF) - 128) + Math.abs((cr[i] & 0xFF) - 128);
            ceilings[i] = (byte) (255 - Math.min(255, (Math.max(0, chroma - PALE) * slope) >> FRACTION));
        }
    }

    private static final class Vectors {
        static int run(byte[] cb, byte[] cr, short slope, byte[] ceilings, int count) {
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector us = ByteVector.fromArray(BYTES, cb, i)
                        .lanewise(XOR, (byte) 0x80)
                        .abs()
                        .reinterpretAsShorts();
                ShortVector vs = ByteVector.fromArray(BYTES, cr, i)
                        .lanewise(XOR, (byte) 0x80)
                        .abs()
                        .reinterpretAsShorts();
                ShortVector even = us.and((short) 0xFF)
                        .add(vs.and((short) 0xFF))
                        .sub(PALE)
                        .max((short) 0)
                        .mul(slope)
                        .lanewise(LSHR, FRACTION)
                        .min((short) 255);
                ShortVector odd = us.lanewise(LSHR, 8)
                        .add(vs.lanewise(LSHR, 8))
                        .sub(PALE)
                        .max((short) 0)
                        .mul(slope)
                        .lanewise(LSHR, FRACTION)
                        .min((short) 255);
                even.or(odd.lanewise(LSHL, 8)).not().reinterpretAsBytes().intoArray(ceilings, i);
            }
            return end;
        }
    }
}
