package org.secchi.enhance.analysis;

import org.secchi.enhance.grade.Histogram;

/**
 * A frame's noise, from the second differences in its quietest cells, where the scene adds least. Grain is measured
 * from pixel to pixel. Colour noise is measured from sample to sample, since a codec turns it into blotches.
 */
public final class NoiseEstimator {
    /** The standard deviation that grain may be amplified to, in levels. */
    private static final double BEARABLE_GRAIN = 8;

    /** The same for blotches, in red less green and in blue less green. */
    private static final double BEARABLE_BLOTCHES = 8;

    private static final double MOST_COLOUR_GAIN = 3;

    /** However noisy a picture is, this much gain shows more than it spoils. */
    private static final double LEAST_LIMIT = 1.5;

    private static final double QUIET_SHARE = 0.2;

    /** The mean absolute second difference of Gaussian noise, in the cell at that share, over its deviation. */
    private static final double DIFFERENCE_PER_DEVIATION = 1.64;

    private static final int STEPS_PER_LEVEL = 16;

    private final SampleGrid sampleGrid;
    private final Histogram grains = new Histogram(64 * STEPS_PER_LEVEL);
    private final Histogram blotches = new Histogram(64 * STEPS_PER_LEVEL);
    private double grain;
    private double colour;

    NoiseEstimator(SampleGrid sampleGrid) {
        this.sampleGrid = sampleGrid;
    }

    void measure(int[] differences, int[][] rgb, boolean[] hidden) {
        grains.clear();
        blotches.clear();
        for (int top = 0; top < sampleGrid.rows(); top += FrameSample.CELL) {
            for (int left = 0; left < sampleGrid.columns(); left += FrameSample.CELL) {
                measureCell(top * sampleGrid.columns() + left, differences, rgb, hidden);
            }
        }
        grain = deviation(grains);
        colour = deviation(blotches);
    }

    private void measureCell(int corner, int[] differences, int[][] rgb, boolean[] hidden) {
        int grainSum = 0;
        int blotchSum = 0;
        for (int row = 0; row < FrameSample.CELL; row++) {
            int first = corner + row * sampleGrid.columns();
            for (int i = first; i < first + FrameSample.CELL; i++) {
                // Clipping has cut the noise off.
                if (hidden[i] || rgb[1][i] == 255) {
                    return;
                }
                grainSum += differences[i];
            }
            int green = bend(rgb[1], first);
            blotchSum += Math.abs(bend(rgb[0], first) - green) + Math.abs(bend(rgb[2], first) - green);
        }
        count(grains, grainSum / (double) (FrameSample.CELL * FrameSample.CELL));
        count(blotches, blotchSum / (2.0 * FrameSample.CELL));
    }

    private static int bend(int[] samples, int first) {
        return samples[first] - 2 * samples[first + 1] + samples[first + 2];
    }

    private static void count(Histogram cells, double difference) {
        cells.add(Math.min(cells.levels() - 1, (int) (difference * STEPS_PER_LEVEL)));
    }

    private static double deviation(Histogram cells) {
        return cells.total() == 0 ? 0 : cells.quantile(QUIET_SHARE) / DIFFERENCE_PER_DEVIATION / STEPS_PER_LEVEL;
    }

    /** The standard deviation of the grain, in levels. */
    public double grain() {
        return grain;
    }

    /** The gain that colour bears, which is less than luma's since a codec leaves coarser steps in it. */
    public double colourLimit(double maxGain) {
        return Math.min(maxGain, Math.clamp(BEARABLE_BLOTCHES / (colour + 1), 1, MOST_COLOUR_GAIN));
    }

    /** The user's gain limit, or less where the grain would not bear it. */
    public double limit(double maxGain) {
        return Math.min(maxGain, Math.max(LEAST_LIMIT, BEARABLE_GRAIN / grain));
    }
}
