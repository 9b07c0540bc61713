package org.secchi.enhance.temporal;

import java.util.Arrays;
import org.secchi.kernel.filter.TemporalDenoise;

/** The share of the noise's variance that is left in a history sample, by the number of frames in it. */
final class ResidualNoise {
    private static final int FULL = TemporalDenoise.MOST_FRAMES;

    private final double[] variances = new double[FULL + 1];
    private int frames;

    void reset() {
        Arrays.fill(variances, 1);
        frames = 0;
    }

    /** Follows the filter through one frame, whose weight is at least {@code least}. */
    void advance(int least) {
        double full = next(frames == FULL ? FULL : FULL - 1, least);
        for (int count = FULL - 1; count > 0; count--) {
            variances[count] = next(count - 1, least);
        }
        variances[FULL] = full;
        frames = Math.min(FULL, frames + 1);
    }

    private double next(int count, int least) {
        double weight = (double) Math.max(least, TemporalDenoise.weightAfter(count)) / TemporalDenoise.ONE;
        return (1 - weight) * (1 - weight) * variances[count] + weight * weight;
    }

    double varianceOf(short sample) {
        return variances[TemporalDenoise.frames(sample)];
    }
}
