package org.secchi.enhance.grade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.secchi.frame.Format;
import org.secchi.kernel.filter.ConvolveRows;

/**
 * Approximates a frame's Gaussian blur, with mirrored borders, from the means of its cells.
 *
 * <p>The last cell of a row or column is usually partial, so the frame's edge is not on a cell boundary. Many cameras
 * put a black line just there. Each cell therefore has its own weights, computed from the true positions of the other
 * cells and their mirror images. An instance is not thread-safe.
 */
public final class CellBlur {
    private static final int SIGMAS = 4;

    /** The weights for one output cell, which apply to consecutive input cells from {@code first} on. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Taps(int first, float[] weights) {}

    private final List<Taps> down;
    private final List<Taps> across;
    private final float[] line;
    private final float[] transposed;

    /** The variance, in pixels squared, is the blur to add on top of the averaging into cells. */
    public CellBlur(Format format, int cell, double variance) {
        double sigma = discreteSigma(variance / cell / cell);
        down = taps((double) format.height() / cell, sigma);
        across = taps((double) format.width() / cell, sigma);
        line = new float[Math.max(down.size(), across.size())];
        transposed = new float[down.size() * across.size()];
    }

    public void run(Grid means, Grid out) {
        filterAndTranspose(means.values(), down, across.size(), transposed);
        filterAndTranspose(transposed, across, down.size(), out.values());
    }

    /** Filters down the columns and transposes, so that two passes do both axes with whole rows at a time. */
    private void filterAndTranspose(float[] in, List<Taps> taps, int width, float[] out) {
        int height = taps.size();
        for (int y = 0; y < height; y++) {
            ConvolveRows.run(in, taps.get(y).first() * width, width, taps.get(y).weights(), line);
            for (int x = 0; x < width; x++) {
                out[x * height + y] = line[x];
            }
        }
    }

    /** All lengths are in cells. */
    private static List<Taps> taps(double extent, double sigma) {
        int cells = (int) Math.ceil(extent);
        int reach = (int) Math.ceil(SIGMAS * sigma);
        int reflections = (int) Math.ceil((reach + 1) / (2 * extent));
        List<Taps> all = new ArrayList<>();
        for (int result = 0; result < cells; result++) {
            int first = Math.max(0, result - reach);
            double[] weights = new double[Math.min(cells - 1, result + reach) - first + 1];
            for (int k = 0; k < weights.length; k++) {
                double size = Math.min(1, extent - (first + k));
                double centre = first + k + size / 2;
                for (int reflection = -reflections; reflection <= reflections; reflection++) {
                    double distance = result + 0.5 - 2 * extent * reflection;
                    weights[k] += size * (gaussian(distance - centre, sigma) + gaussian(distance + centre, sigma));
                }
            }
            all.add(new Taps(first, normalized(weights)));
        }
        return all;
    }

    private static float[] normalized(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        float[] shares = new float[weights.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = (float) (weights[k] / sum);
        }
        return shares;
    }

    /** A narrow Gaussian that is sampled once a cell has less variance than σ². Returns the σ that compensates. */
    private static double discreteSigma(double variance) {
        double sigma = Math.sqrt(variance);
        while (sigma < 1) {
            double sum = 1;
            double moment = 0;
            for (int distance = 1; distance <= SIGMAS; distance++) {
                sum += 2 * gaussian(distance, sigma);
                moment += 2 * gaussian(distance, sigma) * distance * distance;
            }
            if (moment / sum >= variance) {
                break;
            }
            sigma += 0.002;
        }
        return sigma;
    }

    private static double gaussian(double distance, double sigma) {
        double sigmas = distance / sigma;
        return Math.abs(sigmas) > 2 * SIGMAS ? 0 : StrictMath.exp(-0.5 * sigmas * sigmas);
    }
}
