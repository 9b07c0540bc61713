package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.mix;

import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;

/** What murk changes in the tone curve: a narrow range is stretched in full, and no part of the scene loses contrast. */
final class MurkCurve {
    /** The stretch sends the scene between these levels. Beyond them it bends into black and white. */
    private static final double BOTTOM = 22;

    private static final double TOP = 205;

    /** Where the gain limit leaves room, the mean goes here. */
    private static final double MIDDLE = 120;

    /** The share of the picture at each end that may lose contrast. */
    private static final double TAIL = 0.002;

    /** The scene's darkest and brightest parts are pushed no further out than this. Above water, shadows are common. */
    private static final double SHADOW = 16;

    private static final double SHADOW_AT_SEA = 35;

    /** What is brighter than the scene keeps this slope, over so many levels. */
    private static final double HIGHLIGHT_SLOPE = 0.2;

    private static final double HIGHLIGHT_LEVELS = 70;

    private final float[] stretched = new float[256];

    /** Blends the full stretch into the curve, and returns its gain. */
    double blendInto(float[] curve, Murk murk, double limit) {
        double gain = Math.clamp((TOP - BOTTOM) / Math.max(1, murk.high() - murk.low()), 1, limit);
        if (murk.narrow() == 0) {
            return gain;
        }
        double room = Math.max(0, TOP - BOTTOM - gain * (murk.high() - murk.low()));
        double start = Math.clamp(MIDDLE - gain * (murk.mean() - murk.low()), BOTTOM, BOTTOM + room);
        for (int level = 1; level < 256; level++) {
            double line = start + gain * (level - murk.low());
            double wanted = Math.max(bend(line), 255 - limit * (255 - level));
            stretched[level] = (float) Math.min(wanted, stretched[level - 1] + limit);
            curve[level] = (float) mix(curve[level], stretched[level], murk.narrow());
        }
        return gain;
    }

    /** The ends approach black and white ever more slowly, so that nothing is clipped. */
    private static double bend(double line) {
        if (line < BOTTOM) {
            return BOTTOM * BOTTOM / (2 * BOTTOM - line);
        }
        double headroom = 255 - TOP;
        return line <= TOP ? line : TOP + headroom * (line - TOP) / (line - TOP + headroom);
    }

    /**
     * Gives the curve a slope of at least 1 over all the scene's levels, so that neither shadows nor a lamp's hot spot are
     * flattened to make room for the rest. That is so if what the curve adds to a level never falls as the level rises.
     */
    static void keepContrast(float[] curve, Histogram luma, SceneWeights scene, double weight) {
        if (weight == 0) {
            return;
        }
        double darkest = Math.clamp(luma.smoothQuantile(TAIL), 1, 254);
        double brightest = Math.clamp(luma.smoothQuantile(1 - TAIL), darkest, 254);
        double least = Math.min(0, mix(SHADOW, SHADOW_AT_SEA, scene.surface()) - darkest);
        double most = Math.max(0, 255 - HIGHLIGHT_SLOPE * Math.min(255 - brightest, HIGHLIGHT_LEVELS) - brightest);
        double mean = luma.mean();
        long total = luma.total();
        double atMean = Math.clamp(Levels.interpolate(curve, (float) mean) - mean, least, most);
        double added = atMean;
        for (int level = (int) mean + 1; level < 256; level++) {
            double wanted = curve[level] - level;
            added = Math.min(most, Math.max(wanted, added - slack(luma, level, total)));
            // Beyond the scene, what is added fades out towards white.
            double kept = level <= brightest ? added : Math.min(added, most * (255 - level) / (255 - brightest));
            curve[level] += (float) (weight * (kept - wanted));
        }
        added = atMean;
        for (int level = (int) mean; level >= 0; level--) {
            double wanted = curve[level] - level;
            added = Math.max(least, Math.min(wanted, added + slack(luma, level, total)));
            double kept = level >= darkest ? added : Math.max(added, least * level / darkest);
            curve[level] += (float) (weight * (kept - wanted));
        }
    }

    /** By how much the slope may fall short of 1. Levels that the scene does not use, as between sea and sky, may be squeezed. */
    private static double slack(Histogram luma, int level, long total) {
        int near = 0;
        for (int other = Math.max(0, level - 3); other <= Math.min(255, level + 3); other++) {
            near += luma.count(other);
        }
        return Levels.ramp((double) near / total, TAIL, 0);
    }
}
