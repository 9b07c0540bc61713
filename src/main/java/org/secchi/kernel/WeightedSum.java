package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/** One channel of a colour conversion: a weighted sum of three rows, rounded and clamped to a byte. */
final class WeightedSum {
    private WeightedSum() {}

    static void run(FixedMix mix, byte[][] in, byte[] out, int count) {
        scalar(mix, in, out, Simd.ON ? Vectors.run(mix, in[0], in[1], in[2], out, count) : 0, count);
    }

    static void scalar(FixedMix mix, byte[][] in, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = mix.of(in[0][i], in[1][i], in[2][i]);
        }
    }

    private static final class Vectors {
        static int run(FixedMix mix, byte[] a, byte[] b, byte[] c, byte[] out, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector x =
                        (ShortVector) ByteVector.fromArray(NARROW, a, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector y =
                        (ShortVector) ByteVector.fromArray(NARROW, b, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector z =
                        (ShortVector) ByteVector.fromArray(NARROW, c, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                x = x.sub((short) 128);
                y = y.sub((short) 128);
                z = z.sub((short) 128);
                x = x.mul(mix.first().coarse()).add(x.mul(mix.first().fine()).lanewise(ASHR, 8));
                y = y.mul(mix.second().coarse()).add(y.mul(mix.second().fine()).lanewise(ASHR, 8));
                z = z.mul(mix.third().coarse()).add(z.mul(mix.third().fine()).lanewise(ASHR, 8));
                ShortVector sum = x.add(y).add(z).add(mix.bias()).lanewise(ASHR, FixedMix.FRACTION);
                ShortVector level = sum.min((short) 127).max((short) -128).add((short) 128);
                ((ByteVector) level.convertShape(S2B, NARROW, 0)).intoArray(out, i);
            }
            return end;
        }
    }
}
