package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * Blends two results for each pixel by a map, and keeps the blend where a curve from black to white with a bounded slope
 * could have put it: at most {@code gain} times as far from black, and from white, as the original was. A gain of 1 gives
 * the original back.
 */
public final class Fuse {
    private static final int WEIGHT_FRACTION = 7;

    /** The weight that gives the second result. A difference of two levels times this just fits in 16 bits. */
    public static final int ONE = 1 << WEIGHT_FRACTION;

    private static final int FRACTION = 4;

    /** From this gain on, even black may become white. */
    private static final double UNBOUNDED = 512;

    private final short slope;

    /** With the slope, these give the highest and the lowest result for a level, in sixteenths. */
    private final short above;

    private final short below;

    /** Distances from here on allow every level. Cutting them off keeps the products within 16 bits. */
    private final short farthest;

    public Fuse(double gain) {
        slope = (short) (Math.min(gain, UNBOUNDED) * (1 << FRACTION));
        // A level stands for the middle of its bin: gain·(d + ½) − ½.
        above = (short) ((slope - (1 << FRACTION)) / 2);
        below = (short) ((256 << FRACTION) - 1 - above - 255 * slope);
        farthest = (short) Math.ceilDiv(255 << FRACTION, slope);
    }

    /** Replaces the original pixels. Each two of them share a weight. */
    public void run(byte[] first, byte[] second, MapRows weights, byte[] pixels, int count) {
        int done = Kernel.FUSE.isReady() ? Vectors.run(this, first, second, weights.row(), pixels, count) : 0;
        scalar(first, second, weights, pixels, done, count);
    }

    public void scalar(byte[] first, byte[] second, MapRows weights, byte[] pixels, int from, int to) {
        short[] shares = weights.row();
        for (int i = from; i < to; i++) {
            int start = first[i] & 0xFF;
            int blend = start + ((((second[i] & 0xFF) - start) * shares[i >> 1] + ONE / 2) >> WEIGHT_FRACTION);
            int level = pixels[i] & 0xFF;
            pixels[i] = (byte) Math.max(255 - reach(255 - level), Math.min(reach(level), blend));
        }
    }

    private int reach(int distance) {
        return (Math.min(distance, farthest) * slope + above) >> FRACTION;
    }

    private static final class Vectors {
        static int run(Fuse limit, byte[] first, byte[] second, short[] weights, byte[] pixels, int count) {
            ShortVector slope = ShortVector.broadcast(SHORTS, limit.slope);
            ShortVector above = ShortVector.broadcast(SHORTS, limit.above);
            ShortVector below = ShortVector.broadcast(SHORTS, limit.below);
            ShortVector farthest = ShortVector.broadcast(SHORTS, limit.farthest);
            ShortVector nearest = ShortVector.broadcast(SHORTS, (short) (255 - limit.farthest));
            int end = SHORTS.loopBound(count >> 1);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector starts = ByteVector.fromArray(BYTES, first, 2 * i).reinterpretAsShorts();
                ShortVector finishes =
                        ByteVector.fromArray(BYTES, second, 2 * i).reinterpretAsShorts();
                ShortVector levels = ByteVector.fromArray(BYTES, pixels, 2 * i).reinterpretAsShorts();
                ShortVector weight = ShortVector.fromArray(SHORTS, weights, i);
                ShortVector result = ShortVector.zero(SHORTS);
                int turn = 0;
                do {
                    ShortVector start = starts.lanewise(LSHR, 8L * turn).and((short) 0xFF);
                    ShortVector rise =
                            finishes.lanewise(LSHR, 8L * turn).and((short) 0xFF).sub(start);
                    ShortVector level = levels.lanewise(LSHR, 8L * turn).and((short) 0xFF);
                    ShortVector blend = rise.mul(weight)
                            .add((short) (ONE / 2))
                            .lanewise(ASHR, WEIGHT_FRACTION)
                            .add(start);
                    ShortVector most = level.min(farthest).mul(slope).add(above).lanewise(ASHR, FRACTION);
                    ShortVector least = level.max(nearest).mul(slope).add(below).lanewise(ASHR, FRACTION);
                    result =
                            blend.min(most).max(least).lanewise(LSHL, 8L * turn).or(result);
                } while (++turn < 2);
                result.reinterpretAsBytes().intoArray(pixels, 2 * i);
            }
            return 2 * end;
        }
    }
}
