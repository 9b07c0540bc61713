package org.secchi.enhance.method.glhdf;

/**
 * Maps a pixel, in the live form, to the level that GEH and LEH work on: through PICR, or unchanged in the ablation.
 * Either way the pixel's <em>signal</em>, less its surround, gives its <em>contrast</em>, and that gives the level.
 *
 * <p>PICR's logarithm multiplies noise in the dark up to sixty times. So the gain limit raises the 1 that the paper
 * adds before the logarithm to an offset that bounds this slope.
 */
final class Centring {
    /** With this, a stretch of slope G after PICR amplifies black about G times. */
    private static final double OFFSET_TIMES_GAIN = 200;

    private final boolean picr;
    private final float offset;
    private final float[] signals = new float[256];
    private final float[] contrasts = new float[256];

    /** The pixel value that maps to each level, as a multiple of its surround. */
    private final float[] ratios = new float[256];

    Centring(boolean picr, double maxGain) {
        this.picr = picr;
        offset = (float) (1 + OFFSET_TIMES_GAIN / maxGain);
        for (int level = 0; level < 256; level++) {
            signals[level] = picr ? (float) StrictMath.log(level + offset) : level;
            contrasts[level] = picr ? (float) Picr.reflectance(level) : level;
            ratios[level] = picr ? (float) StrictMath.exp(contrasts[level]) : level;
        }
    }

    float offset() {
        return offset;
    }

    float signal(int pixel) {
        return signals[pixel];
    }

    float signalOfMean(float mean) {
        return picr ? FastLog.of(mean + offset) : mean;
    }

    float level(float contrast) {
        return picr ? Picr.level(contrast) : contrast;
    }

    /** Applies {@link #level} to an array, in place. */
    void toLevels(float[] values, int count) {
        if (picr) {
            for (int i = 0; i < count; i++) {
                values[i] = Picr.level(values[i]);
            }
        }
    }

    /** The inverse of {@link #level}. */
    float contrast(int level) {
        return contrasts[level];
    }

    /**
     * For each level, computes the difference in pixel value, at the given surround, between it and the level below.
     */
    void fillPixelSteps(float surround, float[] steps) {
        float light = picr ? (float) StrictMath.exp(surround) : 1;
        for (int level = 1; level < 256; level++) {
            steps[level] = light * (ratios[level] - ratios[level - 1]);
        }
    }
}
