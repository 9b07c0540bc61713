package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.INTS;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.secchi.frame.Colour;
import org.secchi.frame.Mix;

/**
 * Changes chroma by a colour matrix, to a degree that each sample brings along, and never towards violet.
 *
 * <p>Violet is red and blue both above green. Water cannot hide that colour's red and spare its green, so where a
 * correction would give more of it than the camera saw, green is raised until it does not.
 */
public final class Recolour {
    /** The degree that stands for the whole change. */
    public static final int WHOLE = 127;

    /** Blue already looks violet when its red comes this near to its green, as a share of the blue above green. */
    private static final double MARGIN = 0.15;

    private static final int TERMS = 5;

    /** A weighted sum of Cb and Cr, counted from neutral. */
    private record Axis(float cb, float cr) {
        static Axis between(Mix one, Mix other) {
            return new Axis((float) (one.second() - other.second()), (float) (one.third() - other.third()));
        }

        float of(float u, float v) {
            return u * cb + v * cr;
        }
    }

    private final Axis redness;
    private final Axis blueness;

    /** The change of chroma that lowers both by one. */
    private final Axis greener;

    private final int reach;

    /** The changes of Cb, Cr and luma, each as the weights of luma, Cb and Cr, an offset and the weight of the product. */
    private final float[] change = new float[3 * TERMS];

    private final float[] red = new float[4];
    private final float[] green = new float[4];

    public Recolour(Colour colour) {
        List<Mix> toRgb = colour.toRgb();
        put(toRgb.get(0), red, 0);
        put(toRgb.get(1), green, 0);
        Axis above = Axis.between(toRgb.get(0), toRgb.get(1));
        blueness = Axis.between(toRgb.get(2), toRgb.get(1));
        float margin = (float) MARGIN;
        redness = new Axis(
                (above.cb + margin * blueness.cb) / (1 + margin), (above.cr + margin * blueness.cr) / (1 + margin));
        List<Mix> toYuv = colour.toYuv();
        greener = new Axis((float) toYuv.get(1).second(), (float) toYuv.get(2).second());
        reach = colour.fullRange() ? 127 : 112;
    }

    /** What is added to a level: a mix of the stored luma, Cb and Cr, and so much of red times green. */
    public record Change(Mix linear, double product) {}

    /** Sets what is added to Cb, to Cr and, as the lift, to luma. */
    public void set(Change cb, Change cr, Change lift) {
        put(cb, 0);
        put(cr, TERMS);
        put(lift, 2 * TERMS);
    }

    private void put(Change added, int first) {
        put(added.linear().times(1.0 / WHOLE), change, first);
        change[first + 4] = (float) (added.product() / WHOLE);
    }

    /** The weights of luma and of chroma counted from neutral, and the offset. */
    private static void put(Mix stored, float[] weights, int first) {
        weights[first] = (float) stored.first();
        weights[first + 1] = (float) stored.second();
        weights[first + 2] = (float) stored.third();
        weights[first + 3] = (float) stored.of(0, 128, 128);
    }

    /** Changes {@code cb} and {@code cr} in place, and gives the lifts as {@link Relight} takes them. */
    public void run(byte[] luma, byte[] degrees, byte[] cb, byte[] cr, byte[] lifts, int count) {
        scalar(
                luma,
                degrees,
                cb,
                cr,
                lifts,
                Simd.ON ? Vectors.run(this, luma, degrees, cb, cr, lifts, count) : 0,
                count);
    }

    void scalar(byte[] luma, byte[] degrees, byte[] cb, byte[] cr, byte[] lifts, int from, int to) {
        for (int i = from; i < to; i++) {
            float y = luma[i] & 0xFF;
            float u = (cb[i] & 0xFF) - 128;
            float v = (cr[i] & 0xFF) - 128;
            float grey = y * red[0] + red[3];
            float product = (v * red[2] + grey) * (u * green[1] + v * green[2] + grey);
            float newU =
                    (y * change[0] + u * change[1] + v * change[2] + product * change[4] + change[3]) * degrees[i] + u;
            float newV =
                    (y * change[5] + u * change[6] + v * change[7] + product * change[9] + change[8]) * degrees[i] + v;
            float lift =
                    (y * change[10] + u * change[11] + v * change[12] + product * change[14] + change[13]) * degrees[i];
            lifts[i] = (byte) (Math.clamp(Rounding.of(lift), -reach, reach) + 128);
            int seen = Math.max(0, Math.min(Rounding.of(redness.of(u, v)), Rounding.of(blueness.of(u, v))));
            int violet = Math.min(Rounding.of(redness.of(newU, newV)), Rounding.of(blueness.of(newU, newV)));
            float excess = Math.max(0, violet - seen);
            cb[i] = (byte) (Math.clamp(Rounding.of(excess * greener.cb + newU), -reach, reach) + 128);
            cr[i] = (byte) (Math.clamp(Rounding.of(excess * greener.cr + newV), -reach, reach) + 128);
        }
    }

    /** Four samples share a lane and take turns, as in {@link Relight}. */
    private static final class Vectors {
        static int run(Recolour how, byte[] luma, byte[] degrees, byte[] cb, byte[] cr, byte[] lifts, int count) {
            float[] change = how.change;
            int least = Rounding.MAGIC_BITS - how.reach;
            int most = Rounding.MAGIC_BITS + how.reach;
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                IntVector ys = ByteVector.fromArray(BYTES, luma, i).reinterpretAsInts();
                IntVector allDegrees = ByteVector.fromArray(BYTES, degrees, i).reinterpretAsInts();
                IntVector us = ByteVector.fromArray(BYTES, cb, i).reinterpretAsInts();
                IntVector vs = ByteVector.fromArray(BYTES, cr, i).reinterpretAsInts();
                IntVector newUs = IntVector.zero(INTS);
                IntVector newVs = IntVector.zero(INTS);
                IntVector allLifts = IntVector.zero(INTS);
                for (int shift = 0; shift < 32; shift += 8) {
                    FloatVector y =
                            (FloatVector) ys.lanewise(LSHR, shift).and(0xFF).convert(I2F, 0);
                    FloatVector degree = (FloatVector)
                            allDegrees.lanewise(LSHR, shift).and(0xFF).convert(I2F, 0);
                    FloatVector u = (FloatVector)
                            us.lanewise(LSHR, shift).and(0xFF).sub(128).convert(I2F, 0);
                    FloatVector v = (FloatVector)
                            vs.lanewise(LSHR, shift).and(0xFF).sub(128).convert(I2F, 0);
                    FloatVector grey = y.mul(how.red[0]).add(how.red[3]);
                    FloatVector product = v.mul(how.red[2])
                            .add(grey)
                            .mul(u.mul(how.green[1]).add(v.mul(how.green[2])).add(grey));
                    FloatVector newU = y.mul(change[0])
                            .add(u.mul(change[1]))
                            .add(v.mul(change[2]))
                            .add(product.mul(change[4]))
                            .add(change[3])
                            .mul(degree)
                            .add(u);
                    FloatVector newV = y.mul(change[5])
                            .add(u.mul(change[6]))
                            .add(v.mul(change[7]))
                            .add(product.mul(change[9]))
                            .add(change[8])
                            .mul(degree)
                            .add(v);
                    IntVector lift = y.mul(change[10])
                            .add(u.mul(change[11]))
                            .add(v.mul(change[12]))
                            .add(product.mul(change[14]))
                            .add(change[13])
                            .mul(degree)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts();
                    allLifts = allLifts.or(
                            lift.min(most).max(least).add(128).and(0xFF).lanewise(LSHL, shift));
                    IntVector seen = u.mul(how.redness.cb)
                            .add(v.mul(how.redness.cr))
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .min(u.mul(how.blueness.cb)
                                    .add(v.mul(how.blueness.cr))
                                    .add(Rounding.MAGIC)
                                    .reinterpretAsInts())
                            .max(Rounding.MAGIC_BITS);
                    IntVector violet = newU.mul(how.redness.cb)
                            .add(newV.mul(how.redness.cr))
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts()
                            .min(newU.mul(how.blueness.cb)
                                    .add(newV.mul(how.blueness.cr))
                                    .add(Rounding.MAGIC)
                                    .reinterpretAsInts());
                    FloatVector excess = (FloatVector) violet.sub(seen).max(0).convert(I2F, 0);
                    IntVector outU = excess.mul(how.greener.cb)
                            .add(newU)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts();
                    IntVector outV = excess.mul(how.greener.cr)
                            .add(newV)
                            .add(Rounding.MAGIC)
                            .reinterpretAsInts();
                    newUs = newUs.or(
                            outU.min(most).max(least).add(128).and(0xFF).lanewise(LSHL, shift));
                    newVs = newVs.or(
                            outV.min(most).max(least).add(128).and(0xFF).lanewise(LSHL, shift));
                }
                newUs.reinterpretAsBytes().intoArray(cb, i);
                newVs.reinterpretAsBytes().intoArray(cr, i);
                allLifts.reinterpretAsBytes().intoArray(lifts, i);
            }
            return end;
        }
    }
}
