package org.secchi.kernel.colour;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * One channel of a colour conversion in which one row has the full width and three have half of it, as chroma has. The
 * narrow rows are weighted once. Their sum then serves both pixels of each pair, in as many wide rows as share it.
 */
public final class ChromaUpsampleSum {
    private static final int FRACTION = FixedPointMatrixRow.FRACTION;

    private final int width;
    private final short[] sums;

    public ChromaUpsampleSum(int width) {
        this.width = width;
        sums = new short[Math.ceilDiv(width, 2)];
    }

    /** The nearest weight that a wide row can have: from 0 to 2 in steps of 1/128. */
    public static double weightNear(double weight) {
        return Math.round(weight * (2 << FRACTION)) / (double) (2 << FRACTION);
    }

    public void weigh(FixedPointMatrixRow mix, byte[][] narrow) {
        scalarWeigh(
                mix,
                narrow,
                Kernel.CHROMA_UPSAMPLE_SUM.isReady() ? Vectors.weigh(mix, narrow[0], narrow[1], narrow[2], sums) : 0);
    }

    public void scalarWeigh(FixedPointMatrixRow mix, byte[][] narrow, int from) {
        for (int i = from; i < sums.length; i++) {
            sums[i] = mix.sum(narrow[0][i], narrow[1][i], narrow[2][i]);
        }
    }

    /** Adds the weighted wide row to the sums, and gives the result as bytes. */
    public void run(double weight, byte[] wide, byte[] out) {
        scalar(
                weight,
                wide,
                out,
                Kernel.CHROMA_UPSAMPLE_SUM.isReady() ? Vectors.run(fixed(weight), wide, sums, out, width) : 0);
    }

    public void scalar(double weight, byte[] wide, byte[] out, int from) {
        int times = fixed(weight);
        for (int i = from; i < width; i++) {
            out[i] = FixedPointMatrixRow.level((short) ((((wide[i] & 0xFF) * times) >> 1) + sums[i >> 1]));
        }
    }

    private static short fixed(double weight) {
        return (short) (weight * (2 << FRACTION));
    }

    private static final class Vectors {
        static int weigh(FixedPointMatrixRow mix, byte[] a, byte[] b, byte[] c, short[] sums) {
            int end = SHORTS.loopBound(sums.length);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector x =
                        (ShortVector) ByteVector.fromArray(NARROW, a, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector y =
                        (ShortVector) ByteVector.fromArray(NARROW, b, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector z =
                        (ShortVector) ByteVector.fromArray(NARROW, c, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector coarse = x.mul(mix.first().coarse())
                        .add(y.mul(mix.second().coarse()))
                        .add(z.mul(mix.third().coarse()).add(mix.bias()));
                ShortVector fine = x.mul(mix.first().fine())
                        .add(y.mul(mix.second().fine()))
                        .add(z.mul(mix.third().fine()));
                coarse.add(fine.lanewise(ASHR, FRACTION)).intoArray(sums, i);
            }
            return end;
        }

        static int run(short weight, byte[] wide, short[] sums, byte[] out, int width) {
            int end = SHORTS.loopBound(width >> 1);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector pairs = ByteVector.fromArray(BYTES, wide, 2 * i).reinterpretAsShorts();
                ShortVector sum = ShortVector.fromArray(SHORTS, sums, i);
                ShortVector evens = pairs.and((short) 0xFF)
                        .mul(weight)
                        .lanewise(LSHR, 1)
                        .add(sum)
                        .lanewise(ASHR, FRACTION);
                ShortVector odds = pairs.lanewise(LSHR, 8)
                        .mul(weight)
                        .lanewise(LSHR, 1)
                        .add(sum)
                        .lanewise(ASHR, FRACTION);
                evens = evens.min((short) 127).max((short) -128);
                odds = odds.min((short) 127).max((short) -128);
                // One addition moves both from mid-grey, and takes back what a negative even level borrows from the odd
                // one.
                evens.add(odds.lanewise(LSHL, 8))
                        .add((short) 0x8080)
                        .reinterpretAsBytes()
                        .intoArray(out, 2 * i);
            }
            return 2 * end;
        }
    }
}
