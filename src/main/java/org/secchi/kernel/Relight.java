package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.FLOATS;
import static org.secchi.kernel.Lanes.INTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.secchi.frame.Colour;

/**
 * gain·(level + lift) + offset, with gain and offset taken from maps. A level's distance from black, and from white, stays
 * between a third and four times what it was. So nothing is clipped, bars stay black and text stays white.
 */
public final class Relight {
    /** Lifts are counted from this. */
    public static final int NO_LIFT = 128;

    private static final float KEPT = 1 / 3f;
    private static final float MOST_GAIN = 4;

    private final float black;
    private final float white;

    public Relight(Colour colour) {
        black = colour.black();
        white = colour.white();
    }

    /** Works in place, on levels from black to white. Both maps must stand at the same row. */
    public void run(byte[] levels, byte[] lifts, SmoothRows gains, SmoothRows offsets, int count) {
        scalar(
                levels,
                lifts,
                gains,
                offsets,
                Simd.ON ? Vectors.run(this, levels, lifts, gains, offsets, count) : 0,
                count);
    }

    void scalar(byte[] levels, byte[] lifts, SmoothRows gains, SmoothRows offsets, int from, int to) {
        for (int i = from; i < to; i++) {
            float level = levels[i] & 0xFF;
            float wanted = ((levels[i] & 0xFF) + (lifts[i] & 0xFF) - NO_LIFT) * gains.at(i) + offsets.at(i);
            int least = Math.max(
                    Rounding.of(level * KEPT + black * (1 - KEPT)),
                    Rounding.of(level * MOST_GAIN + white * (1 - MOST_GAIN)));
            int most = Math.min(
                    Rounding.of(level * KEPT + white * (1 - KEPT)),
                    Rounding.of(level * MOST_GAIN + black * (1 - MOST_GAIN)));
            levels[i] = (byte) Math.max(least, Math.min(most, Rounding.of(wanted)));
        }
    }

    /** Four pixels share a lane and take turns, which needs no shuffle at any vector width. */
    private static final class Vectors {
        static int run(Relight range, byte[] levels, byte[] lifts, SmoothRows gains, SmoothRows offsets, int count) {
            float[] gainAbove = gains.upper();
            float[] gainRise = gains.rise();
            float[] offsetAbove = offsets.upper();
            float[] offsetRise = offsets.rise();
            float share = gains.share();
            float towardsBlack = range.black * (1 - KEPT);
            float towardsWhite = range.white * (1 - KEPT);
            float fromWhite = range.white * (1 - MOST_GAIN);
            float fromBlack = range.black * (1 - MOST_GAIN);
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                IntVector packed = ByteVector.fromArray(BYTES, levels, i).reinterpretAsInts();
                IntVector allLifts = ByteVector.fromArray(BYTES, lifts, i).reinterpretAsInts();
                IntVector result = IntVector.zero(INTS);
                for (int turn = 0; turn < 4; turn++) {
                    int at = gains.indexOf(i + turn);
                    FloatVector level = (FloatVector)
                            packed.lanewise(LSHR, 8 * turn).and(0xFF).convert(I2F, 0);
                    FloatVector lift = (FloatVector) allLifts.lanewise(LSHR, 8 * turn)
                            .and(0xFF)
                            .sub(NO_LIFT)
                            .convert(I2F, 0);
                    FloatVector gain = FloatVector.fromArray(FLOATS, gainRise, at)
                            .mul(share)
                            .add(FloatVector.fromArray(FLOATS, gainAbove, at));
                    FloatVector offset = FloatVector.fromArray(FLOATS, offsetRise, at)
                            .mul(share)
                            .add(FloatVector.fromArray(FLOATS, offsetAbove, at));
                    IntVector wanted = level.add(lift)
                            .mul(gain)
                            .add(offset)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts();
                    FloatVector kept = level.mul(KEPT);
                    FloatVector steep = level.mul(MOST_GAIN);
                    IntVector least = kept.add(towardsBlack)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .max(steep.add(fromWhite).add(Rounding.MAGIC).reinterpretAsInts());
                    IntVector most = kept.add(towardsWhite)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .min(steep.add(fromBlack).add(Rounding.MAGIC).reinterpretAsInts());
                    result = result.or(wanted.min(most).max(least).and(0xFF).lanewise(LSHL, 8 * turn));
                }
                result.reinterpretAsBytes().intoArray(levels, i);
            }
            return end;
        }
    }
}
