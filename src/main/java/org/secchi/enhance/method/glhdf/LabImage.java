package org.secchi.enhance.method.glhdf;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Levels;

/** A picture in CIE Lab (D65), scaled as bytes on 0 to 1 would be, and the fusion weights that GLHDF reads from it. */
final class LabImage {
    private static final double EXPOSURE_SIGMA = 0.25;

    // The tables are sampled finely enough that interpolation errs by less than a hundredth of a level.
    private static final int STEPS = 4096;
    private static final float[] LINEAR_LIGHT =
            sample(256, c -> c <= 0.04045 ? c / 12.92 : StrictMath.pow((c + 0.055) / 1.055, 2.4));
    private static final float[] LAB_CURVE =
            sample(STEPS + 1, t -> t > 0.008856 ? StrictMath.cbrt(t) : (903.3 * t + 16) / 116);
    private static final float[] EXPOSURE =
            sample(STEPS + 1, l -> StrictMath.exp(-(l - 0.5) * (l - 0.5) / (2 * EXPOSURE_SIGMA * EXPOSURE_SIGMA)));

    private final Grid lightness;
    private final Grid greenToRed;
    private final Grid blueToYellow;

    LabImage(Grid shape) {
        lightness = new Grid(shape.width(), shape.height());
        greenToRed = new Grid(shape.width(), shape.height());
        blueToYellow = new Grid(shape.width(), shape.height());
    }

    /** Converts a picture from sRGB channels with levels from 0 to 255. */
    void convert(List<Grid> rgb) {
        for (int i = 0; i < lightness.values().length; i++) {
            float red = LINEAR_LIGHT[Levels.round(rgb.get(0).get(i))];
            float green = LINEAR_LIGHT[Levels.round(rgb.get(1).get(i))];
            float blue = LINEAR_LIGHT[Levels.round(rgb.get(2).get(i))];
            float x = labCurve((0.412453f * red + 0.357580f * green + 0.180423f * blue) / 0.950456f);
            float y = labCurve(0.212671f * red + 0.715160f * green + 0.072169f * blue);
            float z = labCurve((0.019334f * red + 0.119193f * green + 0.950227f * blue) / 1.088754f);
            lightness.values()[i] = 1.16f * y - 0.16f;
            greenToRed.values()[i] = (500f / 255) * (x - y);
            blueToYellow.values()[i] = (200f / 255) * (y - z);
        }
    }

    /** Sets each weight to saliency plus exposure: equations 14 and 15. */
    void weighSaliencyAndExposure(Grid weights) {
        float meanL = (float) lightness.mean();
        float meanA = (float) greenToRed.mean();
        float meanB = (float) blueToYellow.mean();
        for (int i = 0; i < weights.values().length; i++) {
            float l = lightness.get(i) - meanL;
            float a = greenToRed.get(i) - meanA;
            float b = blueToYellow.get(i) - meanB;
            weights.values()[i] = l * l + a * a + b * b + Levels.interpolate(EXPOSURE, lightness.get(i) * STEPS);
        }
    }

    /** Adds the size of the Laplacian of lightness to each weight: equation 13. */
    void addContrast(Grid weights) {
        for (int y = 0; y < weights.height(); y++) {
            for (int x = 0; x < weights.width(); x++) {
                float around = lightness.mirrored(x - 1, y)
                        + lightness.mirrored(x + 1, y)
                        + lightness.mirrored(x, y - 1)
                        + lightness.mirrored(x, y + 1);
                weights.set(x, y, weights.get(x, y) + Math.abs(around - 4 * lightness.get(x, y)));
            }
        }
    }

    private static float labCurve(float t) {
        return Levels.interpolate(LAB_CURVE, t * STEPS);
    }

    private static float[] sample(int entries, DoubleUnaryOperator onUnitInterval) {
        float[] table = new float[entries];
        for (int i = 0; i < entries; i++) {
            table[i] = (float) onUnitInterval.applyAsDouble(i / (entries - 1.0));
        }
        return table;
    }
}
