package org.secchi.enhance.method.auto;

import org.secchi.enhance.analysis.NeighbourhoodMean;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;

/** The light that falls on each cell: its luma, blurred so widely that things drop out and a lamp's pool remains. */
final class IlluminationMap {
    private static final int BLURS = 4;

    private final NeighbourhoodMean window;
    private final float[] light;
    private final float[] weights;
    private final Histogram levels = new Histogram(256);
    private double smoothness;

    IlluminationMap(SampleGrid cells) {
        window = new NeighbourhoodMean(cells);
        light = new float[cells.size()];
        weights = new float[cells.size()];
    }

    void measure(CellSums cells) {
        for (int cell = 0; cell < light.length; cell++) {
            light[cell] = (float) Math.sqrt(cells.luma[cell]) * cells.shown[cell];
            weights[cell] = cells.shown[cell];
        }
        for (int blur = 0; blur < BLURS; blur++) {
            window.sum(light, light);
            window.sum(weights, weights);
        }
        levels.clear();
        double mean = cells.mean(cells.luma);
        double unexplained = 0;
        double all = 1;

        for (int cell = 0; cell < light.length; cell++) {
            float root = light[cell] / (weights[cell] + 1e-6f);
            light[cell] = root * root;
            levels.add(Levels.round(light[cell]), Math.round(16 * cells.shown[cell]));
            unexplained +=
                    cells.shown[cell] * (cells.squares[cell] + light[cell] * (light[cell] - 2 * cells.luma[cell]));
            all += cells.shown[cell] * (cells.squares[cell] + mean * (mean - 2 * cells.luma[cell]));
        }
        smoothness = 1 - unexplained / all;
    }

    float[] light() {
        return light;
    }

    double darkest() {
        return levels.smoothQuantile(0.1);
    }

    double brightest() {
        return levels.smoothQuantile(0.95);
    }

    /** How many times brighter the best lit cells are than the worst. */
    double fallOff() {
        return (brightest() + 1) / (darkest() + 1);
    }

    /** From 0 to 1: whether the picture is mostly a pool of light, which daylight from above does not make. */
    double pool(CellSums cells) {
        return Levels.ramp(smoothness, 0.8, 0.92)
                * Levels.ramp(cells.meanAtTop(cells.luma) / (brightest() + 1), 0.9, 0.8);
    }

    /** The share of the picture's variance that the light alone explains. */
    double smoothness() {
        return smoothness;
    }
}
