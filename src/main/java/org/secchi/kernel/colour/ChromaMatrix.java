package org.secchi.kernel.colour;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.INTS;
import static org.secchi.kernel.Lanes.SHORTS;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.MatrixRow;
import org.secchi.kernel.Kernel;
import org.secchi.kernel.Rounding;
import org.secchi.kernel.lookup.LocalGain;

/**
 * Changes chroma by a colour matrix, with a strength for each sample, and never towards violet.
 *
 * <p>Violet is red and blue both above green. Water cannot absorb that colour's red and leave its green, so where a
 * correction would give more of it than the camera saw, green is raised until it does not.
 */
public final class ChromaMatrix {
    /** The strength that applies the whole change. */
    public static final int WHOLE = 127;

    /** Blue already looks violet when its red comes this near to its green, as a share of the blue above green. */
    private static final double MARGIN = 0.15;

    private static final int TERMS = 5;

    /** The fraction bits of the axes, and of {@link #greener}. */
    private static final int FRACTION = 6;

    private static final int GREENER_FRACTION = 7;

    /** A weighted sum of Cb and Cr, counted from neutral, in fixed point. */
    private record Axis(short cb, short cr) {
        static Axis of(MatrixRow mix, int fraction) {
            return new Axis((short) Math.round(mix.second() * (1 << fraction)), (short)
                    Math.round(mix.third() * (1 << fraction)));
        }

        int of(int u, int v) {
            return u * cb + v * cr;
        }
    }

    private final int count;
    private final Axis redness;
    private final Axis blueness;

    /** The change of chroma that lowers both by one. Neither of its parts is positive. */
    private final Axis greener;

    private final short reach;

    /** Red and green over their weight of luma: the weight of Cr and an offset, then those of Cb and Cr and an offset. */
    private final float[] factors;

    private final List<MatrixRow> toRgb;

    /** The changes of Cb, Cr and luma, each as the weights of luma, Cb and Cr, an offset and the weight of the product. */
    private final float[] change = new float[3 * TERMS];

    /** The same three for each sample, between the two vector loops. */
    private final short[][] changes;

    /** For rows of this many samples. */
    public ChromaMatrix(ColourSpace colour, int count) {
        this.count = count;
        toRgb = colour.toRgb();
        MatrixRow red = toRgb.get(0);
        MatrixRow green = toRgb.get(1);
        MatrixRow blueAbove = toRgb.get(2).plus(-1, green);
        blueness = Axis.of(blueAbove, FRACTION);
        redness = Axis.of(red.plus(-1, green).plus(MARGIN, blueAbove).times(1 / (1 + MARGIN)), FRACTION);
        List<MatrixRow> toYuv = colour.toYuv();
        greener = Axis.of(new MatrixRow(0, toYuv.get(1).second(), toYuv.get(2).second(), 0), GREENER_FRACTION);
        reach = (short) (colour.fullRange() ? 127 : 112);
        red = red.times(1 / red.first());
        green = green.times(1 / green.first());
        factors = new float[] {
            (float) red.third(),
            (float) red.offset(),
            (float) green.second(),
            (float) green.third(),
            (float) green.offset()
        };
        changes = new short[3][count];
    }

    /** What a change is added to. That of luma is the lift. */
    public enum Of {
        CB,
        CR,
        LUMA
    }

    /** Sets what is added to a level: weights of red, green and blue, an offset, and a weight of red times green. */
    public void set(Of level, double red, double green, double blue, double offset, double product) {
        MatrixRow r = toRgb.get(0);
        MatrixRow g = toRgb.get(1);
        MatrixRow b = toRgb.get(2);
        int first = firstOf(level);
        change[first] = (float) ((red * r.first() + green * g.first() + blue * b.first()) / WHOLE);
        change[first + 1] = (float) ((red * r.second() + green * g.second() + blue * b.second()) / WHOLE);
        change[first + 2] = (float) ((red * r.third() + green * g.third() + blue * b.third()) / WHOLE);
        change[first + 3] = (float) ((red * r.offset() + green * g.offset() + blue * b.offset() + offset) / WHOLE);
        change[first + 4] = (float) (product * r.first() * g.first() / WHOLE);
    }

    private static int firstOf(Of level) {
        return switch (level) {
            case CB -> 0;
            case CR -> TERMS;
            case LUMA -> 2 * TERMS;
        };
    }

    /** Changes {@code cb} and {@code cr} in place, and gives the lifts as {@link LocalGain} takes them. */
    public void run(byte[] luma, byte[] degrees, byte[] cb, byte[] cr, byte[] lifts) {
        int done = 0;
        if (Kernel.CHROMA_MATRIX.isReady()) {
            Vectors.weigh(factors, change, luma, degrees, cb, cr, changes, count);
            done = Vectors.add(this, cb, cr, lifts, count);
        }
        scalar(luma, degrees, cb, cr, lifts, done);
    }

    public void scalar(byte[] luma, byte[] degrees, byte[] cb, byte[] cr, byte[] lifts, int from) {
        for (int i = from; i < count; i++) {
            float y = luma[i] & 0xFF;
            float b = cb[i] & 0xFF;
            float r = cr[i] & 0xFF;
            float product =
                    (r * factors[0] + (y + factors[1])) * ((b * factors[2] + r * factors[3]) + (y + factors[4]));
            int u = (cb[i] & 0xFF) - 128;
            int v = (cr[i] & 0xFF) - 128;
            int newU = limited(u + changeOf(0, y, b, r, product, degrees[i]));
            int newV = limited(v + changeOf(TERMS, y, b, r, product, degrees[i]));
            lifts[i] = (byte) (limited(changeOf(2 * TERMS, y, b, r, product, degrees[i])) + 128);

            int seen = Math.max(0, Math.min(redness.of(u, v), blueness.of(u, v)));
            int violet = Math.min(redness.of(newU, newV), blueness.of(newU, newV));
            int excess = rounded(Math.max(seen, violet) - seen, FRACTION);
            cb[i] = (byte) (limited(newU + rounded(excess * greener.cb, GREENER_FRACTION)) + 128);
            cr[i] = (byte) (limited(newV + rounded(excess * greener.cr, GREENER_FRACTION)) + 128);
        }
    }

    private int changeOf(int first, float y, float b, float r, float product, float degree) {
        float linear = (y * change[first] + b * change[first + 1]) + (r * change[first + 2] + change[first + 3]);
        return Rounding.of((linear + product * change[first + 4]) * degree);
    }

    private int limited(int value) {
        return Math.max(-reach, Math.min(reach, (short) value));
    }

    private static int rounded(int value, int fraction) {
        return (value + (1 << (fraction - 1))) >> fraction;
    }

    /** The matrix needs floats. The rest fits in 16 bits, which have twice the lanes, so it is a loop of its own. */
    private static final class Vectors {
        /** Four samples share a 32-bit lane and are processed one after another. Of each vector of samples, the even ones' changes are stored first. */
        static void weigh(
                float[] factors,
                float[] change,
                byte[] luma,
                byte[] degrees,
                byte[] cb,
                byte[] cr,
                short[][] changes,
                int count) {
            short[] ofU = changes[0];
            short[] ofV = changes[1];
            short[] ofY = changes[2];
            int end = BYTES.loopBound(count);
            for (int at = 0; at < end; at += SHORTS.length()) {
                int i = at & -BYTES.length();
                int parity = (at & SHORTS.length()) / SHORTS.length();
                IntVector ys = ByteVector.fromArray(BYTES, luma, i).reinterpretAsInts();
                IntVector ds = ByteVector.fromArray(BYTES, degrees, i).reinterpretAsInts();
                IntVector bs = ByteVector.fromArray(BYTES, cb, i).reinterpretAsInts();
                IntVector rs = ByteVector.fromArray(BYTES, cr, i).reinterpretAsInts();
                IntVector allU = IntVector.zero(INTS);
                IntVector allV = allU;
                IntVector allY = allU;
                int turn = 0;
                do {
                    int shift = 16 * turn + 8 * parity;
                    FloatVector y =
                            (FloatVector) ys.lanewise(LSHR, shift).and(0xFF).convert(I2F, 0);
                    FloatVector degree =
                            (FloatVector) ds.lanewise(LSHR, shift).and(0xFF).convert(I2F, 0);
                    FloatVector b =
                            (FloatVector) bs.lanewise(LSHR, shift).and(0xFF).convert(I2F, 0);
                    FloatVector r =
                            (FloatVector) rs.lanewise(LSHR, shift).and(0xFF).convert(I2F, 0);
                    FloatVector product = r.mul(factors[0])
                            .add(y.add(factors[1]))
                            .mul(b.mul(factors[2]).add(r.mul(factors[3])).add(y.add(factors[4])));
                    FloatVector u = y.mul(change[0])
                            .add(b.mul(change[1]))
                            .add(r.mul(change[2]).add(change[3]))
                            .add(product.mul(change[4]));
                    FloatVector v = y.mul(change[5])
                            .add(b.mul(change[6]))
                            .add(r.mul(change[7]).add(change[8]))
                            .add(product.mul(change[9]));
                    FloatVector lift = y.mul(change[10])
                            .add(b.mul(change[11]))
                            .add(r.mul(change[12]).add(change[13]))
                            .add(product.mul(change[14]));
                    allU = u.mul(degree)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .and(0xFFFF)
                            .lanewise(LSHL, 16 * turn)
                            .or(allU);
                    allV = v.mul(degree)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .and(0xFFFF)
                            .lanewise(LSHL, 16 * turn)
                            .or(allV);
                    allY = lift.mul(degree)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .and(0xFFFF)
                            .lanewise(LSHL, 16 * turn)
                            .or(allY);
                } while (++turn < 2);
                allU.reinterpretAsShorts().intoArray(ofU, at);
                allV.reinterpretAsShorts().intoArray(ofV, at);
                allY.reinterpretAsShorts().intoArray(ofY, at);
            }
        }

        static int add(ChromaMatrix how, byte[] cb, byte[] cr, byte[] lifts, int count) {
            short[] ofU = how.changes[0];
            short[] ofV = how.changes[1];
            short[] ofY = how.changes[2];
            ShortVector most = ShortVector.broadcast(SHORTS, how.reach);
            ShortVector least = most.neg();
            Axis red = how.redness;
            Axis blue = how.blueness;
            Axis greener = how.greener;
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector us =
                        ByteVector.fromArray(BYTES, cb, i).reinterpretAsShorts().lanewise(XOR, (short) 0x8080);
                ShortVector vs =
                        ByteVector.fromArray(BYTES, cr, i).reinterpretAsShorts().lanewise(XOR, (short) 0x8080);
                ShortVector allU = ShortVector.broadcast(SHORTS, (short) 0x8080);
                ShortVector allV = allU;
                ShortVector allY = allU;
                int turn = 0;
                do {
                    int at = i + turn * SHORTS.length();
                    ShortVector u = us.lanewise(LSHL, 8 - 8 * turn).lanewise(ASHR, 8);
                    ShortVector v = vs.lanewise(LSHL, 8 - 8 * turn).lanewise(ASHR, 8);
                    ShortVector newU = u.add(ShortVector.fromArray(SHORTS, ofU, at))
                            .min(most)
                            .max(least);
                    ShortVector newV = v.add(ShortVector.fromArray(SHORTS, ofV, at))
                            .min(most)
                            .max(least);
                    ShortVector lift =
                            ShortVector.fromArray(SHORTS, ofY, at).min(most).max(least);
                    ShortVector seen = u.mul(red.cb)
                            .add(v.mul(red.cr))
                            .min(u.mul(blue.cb).add(v.mul(blue.cr)))
                            .max((short) 0);
                    ShortVector violet = newU.mul(red.cb)
                            .add(newV.mul(red.cr))
                            .min(newU.mul(blue.cb).add(newV.mul(blue.cr)));
                    ShortVector excess = violet.max(seen)
                            .sub(seen)
                            .add((short) (1 << (FRACTION - 1)))
                            .lanewise(ASHR, FRACTION);
                    newU = excess.mul(greener.cb)
                            .add((short) (1 << (GREENER_FRACTION - 1)))
                            .lanewise(ASHR, GREENER_FRACTION)
                            .add(newU);
                    newV = excess.mul(greener.cr)
                            .add((short) (1 << (GREENER_FRACTION - 1)))
                            .lanewise(ASHR, GREENER_FRACTION)
                            .add(newV);
                    allU = newU.max(least).lanewise(LSHL, 8L * turn).add(allU);
                    allV = newV.max(least).lanewise(LSHL, 8L * turn).add(allV);
                    allY = lift.lanewise(LSHL, 8L * turn).add(allY);
                } while (++turn < 2);
                allU.reinterpretAsBytes().intoArray(cb, i);
                allV.reinterpretAsBytes().intoArray(cr, i);
                allY.reinterpretAsBytes().intoArray(lifts, i);
            }
            return end;
        }
    }
}
