package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.frame.Colour;
import org.secchi.frame.Mix;

/**
 * A row of Y, Cb and Cr to R, G and B. It gives what three {@link WeightedSum}s would at half the cost, because they
 * share their luma term, and red has no Cb and blue no Cr.
 */
final class YuvToRgb {
    private final FixedMix red;
    private final FixedMix green;
    private final FixedMix blue;

    YuvToRgb(Colour colour) {
        List<Mix> matrix = colour.toRgb();
        red = FixedMix.of(matrix.get(0));
        green = FixedMix.of(matrix.get(1));
        blue = FixedMix.of(matrix.get(2));
    }

    void run(byte[][] yuv, byte[][] rgb, int count) {
        scalar(yuv, rgb, Simd.ON ? Vectors.run(red, green, blue, yuv, rgb, count) : 0, count);
    }

    void scalar(byte[][] yuv, byte[][] rgb, int from, int to) {
        WeightedSum.scalar(red, yuv, rgb[0], from, to);
        WeightedSum.scalar(green, yuv, rgb[1], from, to);
        WeightedSum.scalar(blue, yuv, rgb[2], from, to);
    }

    private static final class Vectors {
        static int run(FixedMix red, FixedMix green, FixedMix blue, byte[][] yuv, byte[][] rgb, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector y =
                        (ShortVector) ByteVector.fromArray(NARROW, yuv[0], i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector u =
                        (ShortVector) ByteVector.fromArray(NARROW, yuv[1], i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector v =
                        (ShortVector) ByteVector.fromArray(NARROW, yuv[2], i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                y = y.sub((short) 128);
                u = u.sub((short) 128);
                v = v.sub((short) 128);
                // Neutral chroma gives grey, so the three biases are equal too.
                y = y.mul(red.first().coarse())
                        .add(y.mul(red.first().fine()).lanewise(ASHR, 8))
                        .add(red.bias());
                ShortVector r = y.add(v.mul(red.third().coarse()))
                        .add(v.mul(red.third().fine()).lanewise(ASHR, 8));
                ShortVector g = y.add(u.mul(green.second().coarse()))
                        .add(u.mul(green.second().fine()).lanewise(ASHR, 8));
                g = g.add(v.mul(green.third().coarse()))
                        .add(v.mul(green.third().fine()).lanewise(ASHR, 8));
                ShortVector b = y.add(u.mul(blue.second().coarse()))
                        .add(u.mul(blue.second().fine()).lanewise(ASHR, 8));
                r = r.lanewise(ASHR, FixedMix.FRACTION)
                        .min((short) 127)
                        .max((short) -128)
                        .add((short) 128);
                g = g.lanewise(ASHR, FixedMix.FRACTION)
                        .min((short) 127)
                        .max((short) -128)
                        .add((short) 128);
                b = b.lanewise(ASHR, FixedMix.FRACTION)
                        .min((short) 127)
                        .max((short) -128)
                        .add((short) 128);
                ((ByteVector) r.convertShape(S2B, NARROW, 0)).intoArray(rgb[0], i);
                ((ByteVector) g.convertShape(S2B, NARROW, 0)).intoArray(rgb[1], i);
                ((ByteVector) b.convertShape(S2B, NARROW, 0)).intoArray(rgb[2], i);
            }
            return end;
        }
    }
}
