package org.secchi.kernel;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import org.secchi.frame.Mix;

/**
 * One row of a colour conversion: a weighted sum of three rows, rounded and clamped to a byte.
 *
 * <p>To stay in 16-bit lanes, levels are centred on 128, the sum has 6 fraction bits, and each weight is split into a
 * coarse part and 8 further bits. The sum is then within 0.05 levels of the true one.
 */
public final class WeightedSum {
    private static final int FRACTION = 6;

    private final short[] coarse = new short[3];
    private final short[] fine = new short[3];
    private final short bias;

    public WeightedSum(Mix mix) {
        double[] weights = {mix.first(), mix.second(), mix.third()};
        for (int i = 0; i < 3; i++) {
            long fixed = Math.round(weights[i] * (256 << FRACTION));
            coarse[i] = (short) (fixed >> 8);
            fine[i] = (short) (fixed & 0xFF);
        }
        // Half a level makes the last shift round, and one unit makes up for the fine products, which round down.
        bias = (short) (Math.round((mix.of(128, 128, 128) - 128 + 0.5) * (1 << FRACTION)) + 1);
    }

    public void run(byte[] a, byte[] b, byte[] c, byte[] out, int count) {
        scalar(a, b, c, out, Simd.ON ? Vectors.run(this, a, b, c, out, count) : 0, count);
    }

    void scalar(byte[] a, byte[] b, byte[] c, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int sum = term(a[i], 0) + term(b[i], 1) + term(c[i], 2) + bias;
            out[i] = (byte) (Math.max(-128, Math.min(127, sum >> FRACTION)) + 128);
        }
    }

    private int term(byte level, int channel) {
        int centred = (level & 0xFF) - 128;
        return centred * coarse[channel] + ((centred * fine[channel]) >> 8);
    }

    private static final class Vectors {
        static int run(WeightedSum mix, byte[] a, byte[] b, byte[] c, byte[] out, int count) {
            ShortVector coarseA = ShortVector.broadcast(Lanes.SHORTS, mix.coarse[0]);
            ShortVector coarseB = ShortVector.broadcast(Lanes.SHORTS, mix.coarse[1]);
            ShortVector coarseC = ShortVector.broadcast(Lanes.SHORTS, mix.coarse[2]);
            ShortVector fineA = ShortVector.broadcast(Lanes.SHORTS, mix.fine[0]);
            ShortVector fineB = ShortVector.broadcast(Lanes.SHORTS, mix.fine[1]);
            ShortVector fineC = ShortVector.broadcast(Lanes.SHORTS, mix.fine[2]);
            ShortVector bias = ShortVector.broadcast(Lanes.SHORTS, mix.bias);
            int end = Lanes.SHORTS.loopBound(count);
            for (int i = 0; i < end; i += Lanes.SHORTS.length()) {
                ShortVector x = Lanes.widen(a, i).sub((short) 128);
                ShortVector y = Lanes.widen(b, i).sub((short) 128);
                ShortVector z = Lanes.widen(c, i).sub((short) 128);
                ShortVector sum = bias.add(x.mul(coarseA))
                        .add(y.mul(coarseB))
                        .add(z.mul(coarseC))
                        .add(x.mul(fineA).lanewise(VectorOperators.ASHR, 8))
                        .add(y.mul(fineB).lanewise(VectorOperators.ASHR, 8))
                        .add(z.mul(fineC).lanewise(VectorOperators.ASHR, 8));
                ShortVector centred = sum.lanewise(VectorOperators.ASHR, FRACTION);
                Lanes.narrow(centred.min((short) 127).max((short) -128).add((short) 128), out, i);
            }
            return end;
        }
    }
}
