package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/**
 * Keeps each result where a curve from black to white with a bounded slope could have put it: at most {@code gain}
 * times as far from black, and from white, as the original was. A gain of 1 gives the original back.
 */
public final class Confine {
    private static final int FRACTION = 4;

    /** From this gain on, even black may become white. */
    private static final double UNBOUNDED = 512;

    private final short slope;
    private final short offset;

    /** Distances from here on allow every level. Cutting them off keeps the product within 16 bits. */
    private final short farthest;

    public Confine(double gain) {
        slope = (short) (Math.min(gain, UNBOUNDED) * (1 << FRACTION));
        // A level stands for the middle of its bin: gain·(d + ½) − ½.
        offset = (short) ((slope - (1 << FRACTION)) / 2);
        farthest = (short) Math.ceilDiv(255 << FRACTION, slope);
    }

    public void run(byte[] original, byte[] result, byte[] out, int count) {
        scalar(original, result, out, Simd.ON ? Vectors.run(this, original, result, out, count) : 0, count);
    }

    void scalar(byte[] original, byte[] result, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int level = original[i] & 0xFF;
            out[i] = (byte) Math.max(255 - reach(255 - level), Math.min(reach(level), result[i] & 0xFF));
        }
    }

    private int reach(int distance) {
        return (Math.min(distance, farthest) * slope + offset) >> FRACTION;
    }

    private static final class Vectors {
        static int run(Confine limit, byte[] original, byte[] result, byte[] out, int count) {
            ShortVector slope = ShortVector.broadcast(SHORTS, limit.slope);
            ShortVector offset = ShortVector.broadcast(SHORTS, limit.offset);
            ShortVector farthest = ShortVector.broadcast(SHORTS, limit.farthest);
            ShortVector white = ShortVector.broadcast(SHORTS, (short) 255);
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level = (ShortVector)
                        ByteVector.fromArray(NARROW, original, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector wanted =
                        (ShortVector) ByteVector.fromArray(NARROW, result, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector fromBlack = level.min(farthest).mul(slope).add(offset);
                ShortVector fromWhite =
                        white.sub(level).min(farthest).mul(slope).add(offset);
                ShortVector confined = wanted.min(fromBlack.lanewise(ASHR, FRACTION))
                        .max(white.sub(fromWhite.lanewise(ASHR, FRACTION)));
                ((ByteVector) confined.convertShape(S2B, NARROW, 0)).intoArray(out, i);
            }
            return end;
        }
    }
}
