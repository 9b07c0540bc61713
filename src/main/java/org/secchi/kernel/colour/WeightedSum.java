package org.secchi.kernel.colour;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** One channel of a colour conversion: a weighted sum of three rows, rounded and clamped to a byte. */
public final class WeightedSum {
    private WeightedSum() {}

    public static void run(FixedPointMatrixRow mix, byte[][] in, byte[] out, int count) {
        scalar(
                mix,
                in,
                out,
                Kernel.WEIGHTED_SUM.isReady() ? Vectors.run(mix, in[0], in[1], in[2], out, count) : 0,
                count);
    }

    public static void scalar(FixedPointMatrixRow mix, byte[][] in, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = mix.of(in[0][i], in[1][i], in[2][i]);
        }
    }

    private static final class Vectors {
        static int run(FixedPointMatrixRow mix, byte[] a, byte[] b, byte[] c, byte[] out, int count) {
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector xs = ByteVector.fromArray(BYTES, a, i).reinterpretAsShorts();
                ShortVector ys = ByteVector.fromArray(BYTES, b, i).reinterpretAsShorts();
                ShortVector zs = ByteVector.fromArray(BYTES, c, i).reinterpretAsShorts();
                ShortVector result = ShortVector.zero(SHORTS);
                int turn = 0;
                do {
                    ShortVector x = xs.lanewise(LSHR, 8L * turn).and((short) 0xFF);
                    ShortVector y = ys.lanewise(LSHR, 8L * turn).and((short) 0xFF);
                    ShortVector z = zs.lanewise(LSHR, 8L * turn).and((short) 0xFF);
                    ShortVector coarse = x.mul(mix.first().coarse())
                            .add(y.mul(mix.second().coarse()))
                            .add(z.mul(mix.third().coarse()).add(mix.bias()));
                    ShortVector fine = x.mul(mix.first().fine())
                            .add(y.mul(mix.second().fine()))
                            .add(z.mul(mix.third().fine()));
                    ShortVector sum = coarse.add(fine.lanewise(ASHR, FixedPointMatrixRow.FRACTION))
                            .lanewise(ASHR, FixedPointMatrixRow.FRACTION);
                    result = sum.min((short) 127)
                            .max((short) -128)
                            .add((short) 128)
                            .lanewise(LSHL, 8L * turn)
                            .or(result);
                } while (++turn < 2);
                result.reinterpretAsBytes().intoArray(out, i);
            }
            return end;
        }
    }
}
