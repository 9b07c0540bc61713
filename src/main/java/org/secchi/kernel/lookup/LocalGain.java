package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.frame.ColourSpace;
import org.secchi.kernel.Kernel;

/**
 * grey + gain·(level + lift − 128), with the gain and what becomes of mid-grey taken from maps. A level's distance from
 * black, and from white, stays between a third and four times what it was. So nothing is clipped, bars stay black and text
 * stays white.
 *
 * <p>Sums are in eighths of a level, which leaves room for any gain. The gain's high and low byte are multiplied separately.
 */
public final class LocalGain {
    /** The stored value of a lift of zero. */
    public static final int NO_LIFT = 128;

    private static final int FRACTION = 3;
    private static final int HALF = 1 << (FRACTION - 1);

    /** The scales of the two maps. */
    public static final int GAIN_ONE = 256 << FRACTION;

    public static final int LEVEL_ONE = 1 << FRACTION;

    /** A level times this, over 64, is a third of it in eighths. */
    private static final short THIRD = 171;

    private static final int TIMES_FOUR = FRACTION + 2;

    private final short towardsBlack;
    private final short towardsWhite;
    private final short fromBlack;
    private final short fromWhite;

    public LocalGain(ColourSpace colour) {
        towardsBlack = (short) (colour.black() * LEVEL_ONE - ((colour.black() * THIRD) >> 6));
        towardsWhite = (short) (colour.white() * LEVEL_ONE - ((colour.white() * THIRD) >> 6));
        fromBlack = (short) (-3 * colour.black() * LEVEL_ONE);
        fromWhite = (short) (-3 * colour.white() * LEVEL_ONE);
    }

    /** Works in place, on levels from black to white. Both maps must have the same shape and be at the same row. */
    public void run(byte[] levels, byte[] lifts, MapRows gains, MapRows greys, int count) {
        int done = Kernel.LOCAL_GAIN.isReady()
                ? Vectors.run(this, levels, lifts, gains.row(), greys.row(), gains.odd(), count)
                : 0;
        scalar(levels, lifts, gains, greys, done, count);
    }

    public void scalar(byte[] levels, byte[] lifts, MapRows gains, MapRows greys, int from, int to) {
        for (int i = from; i < to; i++) {
            int level = levels[i] & 0xFF;
            int wanted = (short) ((((level + (lifts[i] & 0xFF) - NO_LIFT - 128) * gains.at(i)) >> 8) + greys.at(i));
            int third = (level * THIRD) >> 6;
            int least = Math.max(third + towardsBlack, (level << TIMES_FOUR) + fromWhite);
            int most = Math.min(third + towardsWhite, (level << TIMES_FOUR) + fromBlack);
            levels[i] = (byte) ((Math.max(least, Math.min(most, wanted)) + HALF) >> FRACTION);
        }
    }

    private static final class Vectors {
        static int run(LocalGain range, byte[] levels, byte[] lifts, short[] gains, short[] greys, int odd, int count) {
            ShortVector towardsBlack = ShortVector.broadcast(SHORTS, range.towardsBlack);
            ShortVector towardsWhite = ShortVector.broadcast(SHORTS, range.towardsWhite);
            ShortVector fromBlack = ShortVector.broadcast(SHORTS, range.fromBlack);
            ShortVector fromWhite = ShortVector.broadcast(SHORTS, range.fromWhite);
            int end = SHORTS.loopBound(count >> 1);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector pairs = ByteVector.fromArray(BYTES, levels, 2 * i).reinterpretAsShorts();
                ShortVector bothLifts =
                        ByteVector.fromArray(BYTES, lifts, 2 * i).reinterpretAsShorts();
                ShortVector result = ShortVector.zero(SHORTS);
                int turn = 0;
                do {
                    ShortVector level = pairs.lanewise(LSHR, 8L * turn).and((short) 0xFF);
                    ShortVector lifted = bothLifts
                            .lanewise(LSHR, 8L * turn)
                            .and((short) 0xFF)
                            .add(level)
                            .sub((short) (NO_LIFT + 128));
                    ShortVector gain = ShortVector.fromArray(SHORTS, gains, turn * odd + i);
                    ShortVector coarse = gain.add((short) 128).lanewise(ASHR, 8);
                    ShortVector fine = gain.lanewise(LSHL, 8).lanewise(ASHR, 8);
                    ShortVector wanted = lifted.mul(coarse)
                            .add(ShortVector.fromArray(SHORTS, greys, turn * odd + i))
                            .add(lifted.mul(fine).lanewise(ASHR, 8));
                    ShortVector third = level.mul(THIRD).lanewise(LSHR, 6);
                    ShortVector steep = level.lanewise(LSHL, TIMES_FOUR);
                    ShortVector least = third.add(towardsBlack).max(steep.add(fromWhite));
                    ShortVector most = third.add(towardsWhite).min(steep.add(fromBlack));
                    result = wanted.min(most)
                            .max(least)
                            .add((short) HALF)
                            .lanewise(ASHR, FRACTION)
                            .and((short) 0xFF)
                            .lanewise(LSHL, 8L * turn)
                            .or(result);
                } while (++turn < 2);
                result.reinterpretAsBytes().intoArray(levels, 2 * i);
            }
            return 2 * end;
        }
    }
}
