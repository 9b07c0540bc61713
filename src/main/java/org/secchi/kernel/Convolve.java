package org.secchi.kernel;

import static org.secchi.kernel.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/**
 * A symmetric filter along one axis of a flat array. Each lane adds its terms in the scalar order and without fused
 * multiplies, so the floats are the same at every vector width.
 */
public final class Convolve {
    private Convolve() {}

    /**
     * Sets out[i] to the filter centred on in[i + radius·step].
     *
     * @param taps the weights from the centre outwards, radius + 1 of them
     * @param step 1 to filter along rows, or a row's length to filter down columns
     */
    public static void run(float[] in, float[] taps, int step, float[] out, int count) {
        scalar(in, taps, step, out, Simd.ON ? Vectors.run(in, taps, step, out, count) : 0, count);
    }

    static void scalar(float[] in, float[] taps, int step, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int centre = i + (taps.length - 1) * step;
            float sum = in[centre] * taps[0];
            for (int k = 1; k < taps.length; k++) {
                sum += (in[centre - k * step] + in[centre + k * step]) * taps[k];
            }
            out[i] = sum;
        }
    }

    private static final class Vectors {
        static int run(float[] in, float[] taps, int step, float[] out, int count) {
            int end = FLOATS.loopBound(count);
            for (int i = 0; i < end; i += FLOATS.length()) {
                int centre = i + (taps.length - 1) * step;
                FloatVector sum = FloatVector.fromArray(FLOATS, in, centre).mul(taps[0]);
                for (int k = 1; k < taps.length; k++) {
                    FloatVector before = FloatVector.fromArray(FLOATS, in, centre - k * step);
                    FloatVector after = FloatVector.fromArray(FLOATS, in, centre + k * step);
                    sum = sum.add(before.add(after).mul(taps[k]));
                }
                sum.intoArray(out, i);
            }
            return end;
        }
    }
}
