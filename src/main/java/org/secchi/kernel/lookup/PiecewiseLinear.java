package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.INTS;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.frame.Format;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.kernel.Kernel;

/** Takes levels of up to 16 bits to 10 bits, along three line segments. A table would not fit in registers. */
public final class PiecewiseLinear {
    /** White in 10 bits, as four times white in 8. */
    public static final int WHITE = 4 * 255;

    private static final int FRACTION = 20;
    private static final int PIECES = 3;

    private final int[] starts = new int[PIECES];
    private final int[] lengths = new int[PIECES];
    private final int[] slopes = new int[PIECES];

    /** Four rising levels, which may lie out of range, and what each becomes: from 0 up to 1024 at most. */
    public PiecewiseLinear(int[] from, double[] to) {
        for (int piece = 0; piece < PIECES; piece++) {
            starts[piece] = from[piece];
            lengths[piece] = from[piece + 1] - from[piece];
            slopes[piece] = (int) ((to[piece + 1] - to[piece]) / Math.max(1, lengths[piece]) * (1 << FRACTION));
        }
    }

    /** The plain change of depth for one plane. In full range, white is the greatest level whatever the depth. */
    public static PiecewiseLinear plain(Format format, int plane, int bits) {
        boolean toGreatest = bits > HighDepthPlanes.ENHANCED_BITS
                && format.colour().fullRange()
                && (plane == 0 || format.layout() == Layout.RGB);
        int end = (1 << bits) - (toGreatest ? 1 : 0);
        return new PiecewiseLinear(new int[] {0, 0, 0, end}, new double[] {0, 0, 0, toGreatest ? WHITE : 1024});
    }

    public void run(short[] row, int count) {
        scalar(row, Kernel.PIECEWISE_LINEAR.isReady() ? Vectors.run(starts, lengths, slopes, row, count) : 0, count);
    }

    public void scalar(short[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            int sum = 1 << (FRACTION - 1);
            for (int piece = 0; piece < PIECES; piece++) {
                sum += Math.clamp((row[i] & 0xFFFF) - starts[piece], 0, lengths[piece]) * slopes[piece];
            }
            row[i] = (short) Math.min(1023, sum >> FRACTION);
        }
    }

    /** Each int lane holds an even and an odd level, which spares widening them and narrowing them again. */
    private static final class Vectors {
        static int run(int[] starts, int[] lengths, int[] slopes, short[] row, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                IntVector pairs = ShortVector.fromArray(SHORTS, row, i).reinterpretAsInts();
                IntVector evenLevel = pairs.and(0xFFFF);
                IntVector oddLevel = pairs.lanewise(LSHR, 16);
                IntVector even = IntVector.broadcast(INTS, 1 << (FRACTION - 1));
                IntVector odd = even;
                int p = 0;
                do {
                    even = evenLevel
                            .sub(starts[p])
                            .max(0)
                            .min(lengths[p])
                            .mul(slopes[p])
                            .add(even);
                    odd = oddLevel.sub(starts[p])
                            .max(0)
                            .min(lengths[p])
                            .mul(slopes[p])
                            .add(odd);
                } while (++p < PIECES);
                even.lanewise(ASHR, FRACTION)
                        .or(odd.lanewise(ASHR, FRACTION).lanewise(LSHL, 16))
                        .reinterpretAsShorts()
                        .min((short) 1023)
                        .intoArray(row, i);
            }
            return end;
        }
    }
}
