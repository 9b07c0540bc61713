package org.secchi.enhance.temporal;

import static org.secchi.enhance.temporal.PatchGrid.AREA;
import static org.secchi.enhance.temporal.PatchGrid.SIDE;

import org.secchi.enhance.grade.Histogram;
import org.secchi.frame.Plane;
import org.secchi.kernel.filter.TemporalDenoise;
import org.secchi.kernel.filter.TemporalWeights;

/**
 * Follows one plane's noise, from how its quiet patches differ from their history. Texture cancels in that difference, and
 * the noise that a codec has smoothed over still shows. Motion that the history did not follow would count as noise, so the
 * grain within the frame sets an upper bound.
 */
final class NoiseMeter {
    /** The most noise that a codec is taken to have left without any grain, in levels. */
    private static final double MOST_CODEC_NOISE = 1;

    /** Such noise comes in blotches, which the motion test's window does not average out. These bound it there. */
    private static final double LEAST_BLOTCHES = 0.1;

    private static final double MOST_BLOTCHES = 0.4;

    /** Rounding to 8 bits leaves this deviation, in levels, even where there is no noise. */
    private static final double ROUNDING_NOISE = 0.29;

    /** The deviation in the quiet patch over that of the noise. */
    private static final double QUIET_DEVIATION = 0.94;

    /** The result is the mean of about so many measurements. */
    private static final int MEMORY = 5;

    private final PatchGrid patches = new PatchGrid();
    private final Histogram deviations = new Histogram(16 * PatchGrid.STEPS);
    private int measurements;
    private double noise;
    private double grain;

    /** With no history there is only the grain. The first measurement replaces it. */
    void start(Plane plane) {
        patches.take(plane);
        grain = patches.grain();
        noise = grain;
        measurements = 0;
    }

    /** The history has been shifted to the plane, and does not hold it yet. */
    void measure(Plane plane, PlaneHistory history) {
        patches.take(plane);
        deviations.clear();
        for (int patch = 0; patch < patches.count(); patch++) {
            int left = patches.left(patch);
            int top = patches.top(patch);
            if (patches.showsNoise(patch)
                    && history.covers(left, top)
                    && history.covers(left + SIDE - 1, top + SIDE - 1)) {
                double deviation = deviationOf(patch, history) / QUIET_DEVIATION;
                deviations.add(Math.min(deviations.levels() - 1, (int) (deviation * PatchGrid.STEPS + 0.5)));
            }
        }
        double measured = Math.min(PatchGrid.quiet(deviations), StrictMath.hypot(patches.grain(), MOST_CODEC_NOISE));
        measurements = Math.min(MEMORY, measurements + 1);
        noise += (measured - noise) / measurements;
        grain += (patches.grain() - grain) / measurements;
    }

    /** The standard deviation, in levels. */
    double noise() {
        return noise;
    }

    /** The filter's weights for this noise, under which the new frame weighs at least {@code least}. */
    TemporalWeights weights(int least) {
        double ofPixel = Math.max(ROUNDING_NOISE, noise);
        double blotches = Math.clamp(noise - grain, LEAST_BLOTCHES, MOST_BLOTCHES);
        return new TemporalWeights(least, ofPixel, StrictMath.hypot(TemporalWeights.WINDOW_NOISE * ofPixel, blotches));
    }

    /** The mean difference is left out, since it is a change of light. */
    private double deviationOf(int patch, PlaneHistory history) {
        int left = patches.left(patch);
        int top = patches.top(patch);
        int sum = 0;
        int squares = 0;
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                int difference =
                        history.level(left + x, top + y) - TemporalDenoise.STEPS * patches.level(patch, y * SIDE + x);
                sum += difference;
                squares += difference * difference;
            }
        }
        double variance = (squares - (double) sum * sum / AREA) / (AREA - 1);
        double ofHistory = history.variance(left + SIDE / 2, top + SIDE / 2);
        return Math.sqrt(variance / (1 + ofHistory)) / TemporalDenoise.STEPS;
    }
}
