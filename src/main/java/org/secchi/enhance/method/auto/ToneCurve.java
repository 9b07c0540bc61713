package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.mix;

import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.method.histogram.BimodalEqualizer;

/** The tone curve, over luma from 0 to 255. */
final class ToneCurve {
    /** Water up to this level is black. */
    static final int BLACK_WATER = 20;

    private static final double MOST_LIFT_OF_BLACK = 2;
    private static final double MID_GREY = 0.42;
    private static final double MOST_GAIN_UNDER_A_LAMP = 1.1;

    /** The stretch bends into black and white over so many levels, and does not clip. */
    private static final double KNEE = 14;

    /** So much of the input is mixed in, so that what lies beyond the tails, such as text, keeps its order. */
    private static final double INPUT_KEPT = 0.02;

    /** What is brighter than the scene keeps this slope. Grey text would otherwise run together with its blurred edges. */
    private static final double HIGHLIGHT_SLOPE = 0.2;

    private final double exposure;
    private final float[] stretched = new float[256];
    private final BimodalEqualizer modes = new BimodalEqualizer();

    ToneCurve(double exposure) {
        this.exposure = exposure;
    }

    /** The stretch sends the mean level to {@code centre}, with the given slope. */
    void fit(Histogram luma, double slope, double centre, SceneWeights scene, double limit, float[] curve) {
        double mean = luma.mean();
        for (int level = 0; level < 256; level++) {
            double line = centre + slope * (level - mean);
            stretched[level] = (float) (softFloor(line) - softFloor(line - 255));
        }
        double exposed = Math.clamp(luma.meanAfter(stretched) / 255, 0.02, 0.98);
        double gamma = StrictMath.log(mix(exposed, MID_GREY, exposure)) / StrictMath.log(exposed);
        float[] surface = scene.surface() > 0 ? modes.curve(luma, limit) : stretched;
        for (int level = 0; level < 256; level++) {
            double water = mix(255 * power(Math.clamp(stretched[level] / 255, 0, 1), gamma), level, INPUT_KEPT);
            water = Math.min(water, 255 - HIGHLIGHT_SLOPE * (255 - level));
            // Under a lamp the maps bring the light. A curve would brighten the specks in the black water too.
            // It darkens only where there is a veil to take out, or it would deepen the fall-off.
            double underLamp = water > level
                    ? Math.min(water, level * MOST_GAIN_UNDER_A_LAMP)
                    : mix(water, level, 1 - 0.7 * scene.haze());
            curve[level] = (float) mix(mix(water, underLamp, scene.lamp()), surface[level], scene.surface());
        }
        applyLimits(curve, limit);
    }

    /** Black stays black, black water nearly so, white text stays white, and no step is steeper than the limit. */
    private static void applyLimits(float[] curve, double limit) {
        curve[0] = 0;
        for (int level = 1; level < 256; level++) {
            double wanted = Math.max(curve[level], 255 - limit * (255 - level));
            double highest =
                    Math.min(curve[level - 1] + limit, level <= BLACK_WATER ? level + MOST_LIFT_OF_BLACK : 255);
            curve[level] = (float) Math.min(Math.max(wanted, curve[level - 1]), highest);
        }
    }

    /** StrictMath's own allocates with every call. */
    private static double power(double base, double exponent) {
        return StrictMath.exp(exponent * StrictMath.log(base));
    }

    private static double softFloor(double value) {
        return Math.abs(value) >= KNEE ? Math.max(0, value) : (value + KNEE) * (value + KNEE) / (4 * KNEE);
    }
}
