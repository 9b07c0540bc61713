package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Takes 10-bit levels to 8 bits, as (level + phase) / 4. The results for the phases 0 to 3 add up to the level. */
public final class TenToEightBits {
    public static final int PHASES = 4;

    /** The phase that rounds to the nearest level. */
    public static final int NEAREST = 2;

    private static final short WHITE = 255 * PHASES;

    private TenToEightBits() {}

    /** Adds what a filter has changed in their 8-bit form to 10-bit levels, within the range that the phases add up to. */
    public static void addChange(short[] levels, byte[] before, byte[] after, int count) {
        int done = Kernel.TEN_TO_EIGHT_BITS.isReady() ? Vectors.addChange(levels, before, after, count) : 0;
        for (int i = done; i < count; i++) {
            int changed = levels[i] + PHASES * ((after[i] & 0xFF) - (before[i] & 0xFF));
            levels[i] = (short) Math.max(0, Math.min(WHITE, (short) changed));
        }
    }

    public static void run(short[] in, int phase, byte[] out, int count) {
        scalar(
                in,
                phase,
                out,
                Kernel.TEN_TO_EIGHT_BITS.isReady() ? Vectors.run(in, (short) phase, out, count) : 0,
                count);
    }

    public static void scalar(short[] in, int phase, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.clamp((in[i] + phase) >> 2, 0, 255);
        }
    }

    private static final class Vectors {
        static int addChange(short[] levels, byte[] before, byte[] after, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector was =
                        (ShortVector) ByteVector.fromArray(NARROW, before, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector is =
                        (ShortVector) ByteVector.fromArray(NARROW, after, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                is.sub(was)
                        .mul((short) PHASES)
                        .add(ShortVector.fromArray(SHORTS, levels, i))
                        .max((short) 0)
                        .min(WHITE)
                        .intoArray(levels, i);
            }
            return end;
        }

        static int run(short[] in, short phase, byte[] out, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level = ShortVector.fromArray(SHORTS, in, i)
                        .add(phase)
                        .lanewise(ASHR, 2)
                        .max((short) 0)
                        .min((short) 255);
                ((ByteVector) level.convertShape(S2B, NARROW, 0)).intoArray(out, i);
            }
            return end;
        }
    }
}
