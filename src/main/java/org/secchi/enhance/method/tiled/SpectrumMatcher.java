package org.secchi.enhance.method.tiled;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.secchi.kernel.filter.Fourier;

/**
 * Gives a tile's Fourier magnitudes the histogram of another tile's, and keeps its phases. Each magnitude is replaced by
 * the other's of the same rank. That is histogram matching with no bins, on which the paper's logarithm has no effect.
 */
final class SpectrumMatcher {
    /** A power below this is the transform's rounding error, which has no phase to keep. */
    private final float minPower;

    private final Fourier transform;

    /** The tile is the real part and its target the imaginary one, so that one transform does for both. */
    private final float[] bins;

    /** One of each pair of opposite frequencies, whose magnitudes are equal, and the other one. */
    private final int[] halves;

    private final int[] opposites;
    private final long[] ranking;
    private final int[] wanted;

    SpectrumMatcher(int width, int height) {
        transform = new Fourier(width, height);
        bins = new float[2 * width * height];
        IntUnaryOperator opposite = i -> (height - i / width) % height * width + (width - i % width) % width;
        halves = IntStream.range(0, width * height)
                .filter(i -> i <= opposite.applyAsInt(i))
                .toArray();
        opposites = IntStream.of(halves).map(opposite).toArray();
        ranking = new long[halves.length];
        wanted = new int[halves.length];
        minPower = 1e-5f * width * height;
    }

    /** Pixels are indexed row by row. */
    void set(int pixel, int level, float targetLevel) {
        bins[2 * pixel] = level;
        bins[2 * pixel + 1] = targetLevel;
    }

    /** The result, after {@link #match}. */
    float get(int pixel) {
        return bins[2 * pixel];
    }

    /** No frequency is amplified by more than the limit. The mean is the target's. */
    void match(double limit) {
        transform.forward(bins);
        for (int h = 0; h < halves.length; h++) {
            int here = 2 * halves[h];
            int there = 2 * opposites[h];
            // The bits of floats that are not negative sort as the floats do.
            ranking[h] = (long) power(bins[here] + bins[there], bins[here + 1] - bins[there + 1]) << 32 | h;
            wanted[h] = power(bins[here] - bins[there], bins[here + 1] + bins[there + 1]);
        }
        float targetSum = bins[1];
        Arrays.sort(ranking);
        Arrays.sort(wanted);
        for (int rank = 0; rank < ranking.length; rank++) {
            int h = (int) ranking[rank];
            float power = Float.intBitsToFloat((int) (ranking[rank] >> 32));
            float gain = power < minPower ? 0 : (float) Math.sqrt(Float.intBitsToFloat(wanted[rank]) / power);
            gain = gain > limit ? (float) limit : gain;
            scale(halves[h], gain);
            if (opposites[h] != halves[h]) {
                scale(opposites[h], gain);
            }
        }
        bins[0] = targetSum;
        transform.inverse(bins);
    }

    private static int power(float real, float imaginary) {
        return Float.floatToRawIntBits(real * real + imaginary * imaginary);
    }

    private void scale(int bin, float gain) {
        bins[2 * bin] *= gain;
        bins[2 * bin + 1] *= gain;
    }
}
