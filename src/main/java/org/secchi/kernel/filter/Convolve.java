package org.secchi.kernel.filter;

import static org.secchi.kernel.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.secchi.kernel.Kernel;

/**
 * A symmetric filter along a row of floats. Each lane adds its terms in the scalar order and without fused
 * multiplies, so the floats are the same at every vector width.
 */
public final class Convolve {
    private Convolve() {}

    /**
     * Sets out[i] to the filter centred on in[i + radius].
     *
     * @param taps the weights from the centre outwards, radius + 1 of them and at least two
     */
    public static void run(float[] in, float[] taps, float[] out, int count) {
        scalar(in, taps, out, Kernel.CONVOLVE.isReady() ? Vectors.run(in, taps, out, count) : 0, count);
    }

    public static void scalar(float[] in, float[] taps, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int centre = i + taps.length - 1;
            float sum = in[centre] * taps[0];
            for (int k = 1; k < taps.length; k++) {
                sum += (in[centre - k] + in[centre + k]) * taps[k];
            }
            out[i] = sum;
        }
    }

    private static final class Vectors {
        static int run(float[] in, float[] taps, float[] out, int count) {
            int end = FLOATS.loopBound(count);
            for (int i = 0; i < end; i += FLOATS.length()) {
                int centre = i + taps.length - 1;
                FloatVector sum = FloatVector.fromArray(FLOATS, in, centre).mul(taps[0]);
                int k = 1;
                do {
                    FloatVector before = FloatVector.fromArray(FLOATS, in, centre - k);
                    FloatVector after = FloatVector.fromArray(FLOATS, in, centre + k);
                    sum = before.add(after).mul(taps[k]).add(sum);
                } while (++k < taps.length);
                sum.intoArray(out, i);
            }
            return end;
        }
    }
}
