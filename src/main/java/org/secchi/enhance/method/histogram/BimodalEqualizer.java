package org.secchi.enhance.method.histogram;

import java.util.Arrays;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;

/**
 * TASHE's idea for a histogram with two modes, as sea and sky give: it is cut between them, and each part is equalized
 * onto itself. Neither mode can then push the other to black or white. One curve serves the whole picture, so the
 * horizon gets no halo.
 *
 * <p>What is equalized is the square root of the blurred histogram. The histogram itself would give all the range to the
 * crests of the modes and none to a boat, and would put each of its ripples into the sky.
 */
public final class BimodalEqualizer {
    private static final double BLUR_PER_DEVIATION = 0.3;

    private final double[] density = new double[256];
    private final Histogram gentle = new Histogram(256);
    private final float[] curve = new float[256];

    /** The array is overwritten by the next call. */
    public float[] curve(Histogram luma, double limit) {
        Arrays.setAll(density, luma::count);
        double carried = StrictMath.exp(-2 / (1 + BLUR_PER_DEVIATION * luma.deviation()));
        blur(carried);
        blur(carried);
        gentle.clear();
        for (int level = 0; level < 256; level++) {
            gentle.add(level, (int) (1000 * Math.sqrt(density[level])));
        }
        // Between two modes the mean lies in the valley, and unlike the valley's lowest point it moves smoothly.
        int cut = Math.clamp(Math.round(luma.mean()), 1, 253);
        gentle.band(0, cut).equalize(limit, curve);
        gentle.band(cut + 1, 255).equalize(limit, curve);
        return curve;
    }

    private void blur(double carried) {
        for (int level = 1; level < 256; level++) {
            density[level] = Levels.mix(density[level], density[level - 1], carried);
        }
        for (int level = 254; level >= 0; level--) {
            density[level] = Levels.mix(density[level], density[level + 1], carried);
        }
    }
}
