package org.secchi.kernel.filter;

import static org.secchi.kernel.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.secchi.kernel.Kernel;

/** A weighted sum of neighbouring rows of floats. Like {@link Convolve}, it gives the same floats at every width. */
public final class ConvolveRows {
    private ConvolveRows() {}

    /** Rows are {@code width} long, and lie one after another from index {@code first}, one for each weight. */
    public static void run(float[] rows, int first, int width, float[] weights, float[] out) {
        scalar(
                rows,
                first,
                width,
                weights,
                out,
                Kernel.CONVOLVE_ROWS.isReady() ? Vectors.run(rows, first, width, weights, out) : 0);
    }

    public static void scalar(float[] rows, int first, int width, float[] weights, float[] out, int from) {
        for (int x = from; x < width; x++) {
            float sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += rows[first + k * width + x] * weights[k];
            }
            out[x] = sum;
        }
    }

    private static final class Vectors {
        static int run(float[] rows, int first, int width, float[] weights, float[] out) {
            if (width < FLOATS.length()) {
                return 0;
            }
            for (int next = 0; next < width; next += FLOATS.length()) {
                // The rows are short, so a scalar tail would cost most of the time. The last vector overlaps instead.
                int x = Math.min(next, width - FLOATS.length());
                FloatVector sum = FloatVector.zero(FLOATS);
                int k = 0;
                do {
                    sum = FloatVector.fromArray(FLOATS, rows, first + k * width + x)
                            .mul(weights[k])
                            .add(sum);
                } while (++k < weights.length);
                sum.intoArray(out, x);
            }
            return width;
        }
    }
}
