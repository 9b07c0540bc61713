package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.interpolate;
import static org.secchi.enhance.grade.Levels.mix;
import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.analysis.NeighbourhoodMean;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Grade;
import org.secchi.frame.ColourSpace;

/**
 * The two low-resolution maps: a gain for what the tone curve gives, and what becomes of its mid-grey. They do two things.
 *
 * <ul>
 *   <li>Where the picture has faint texture, as far away in haze, they raise it about its local mean. Where it is strong
 *       they do nothing, and so an edge gets no halo (as in the guided filter of He et al. 2013). Where there is only noise
 *       they take back some of the curve's gain.
 *   <li>Under a lamp they brighten what lies in its fall-off, and leave black water black.
 * </ul>
 *
 * <p>What is smoothed over time is the measure of each cell. The maps are drawn afterwards from the curve in force, so
 * the two never disagree. Motion adds to a cell's smoothed variance, and so switches off a map that lags.
 */
final class LocalContrastMaps {
    /** The standard deviation, after the curve, at which texture gets half of the extra gain. */
    private static final double STRONG = 16;

    /** Under a lamp, the light that the fall-off is raised towards is at least this. */
    private static final double WELL_LIT = 150;

    private static final double DETAIL_GAIN = 1.5;

    /** How much of the curve's gain is taken back from noise and banding in flat water. */
    private static final double CALMING = 0.8;

    /** The shares of the smoothing time. What outlines things must keep up with them. */
    private static final double QUICK = 0.35;

    private static final double SLOW = 1;

    final float[] gains;
    final float[] greys;

    private final NeighbourhoodMean window;
    private final float[] means;
    private final float[] squares;
    private final float[] roughs;
    private final float[] lights;
    private final float[] shown;
    private final float[] everywhere;

    LocalContrastMaps(SampleGrid cells) {
        window = new NeighbourhoodMean(cells);
        gains = new float[cells.size()];
        greys = new float[cells.size()];
        means = new float[cells.size()];
        squares = new float[cells.size()];
        roughs = new float[cells.size()];
        lights = new float[cells.size()];
        shown = new float[cells.size()];
        everywhere = new float[cells.size()];
        Arrays.fill(everywhere, 1);
    }

    void fit(FrameMeasurements frame) {
        CellSums cells = frame.cells;
        window.mean(cells.luma, cells.shown, means);
        window.mean(cells.squares, cells.shown, squares);
        for (int cell = 0; cell < roughs.length; cell++) {
            roughs[cell] = cells.rough(cell);
        }
        window.mean(roughs, cells.shown, roughs);
        window.mean(cells.shown, everywhere, shown);
        System.arraycopy(frame.lighting.light(), 0, lights, 0, lights.length);
    }

    List<Grade.Part> parts() {
        return List.of(
                Grade.Part.measurement(means, QUICK),
                Grade.Part.measurement(squares, QUICK),
                Grade.Part.measurement(shown, QUICK),
                Grade.Part.measurement(roughs, SLOW),
                Grade.Part.measurement(lights, SLOW));
    }

    /** The greatest gain of the maps as they were last drawn, and at least 1. */
    double greatestGain() {
        float greatest = 1;
        for (float gain : gains) {
            greatest = Math.max(greatest, gain);
        }
        return greatest;
    }

    /** Whether the maps, as they were last drawn, would change no level. */
    boolean areNeutral() {
        for (int cell = 0; cell < gains.length; cell++) {
            if (Math.abs(gains[cell] - 1) > 1f / 1024 || Math.abs(greys[cell] - 128) > 0.125f) {
                return false;
            }
        }
        return true;
    }

    /** Fills the maps, for luma as it is stored. */
    void draw(GlobalGrade global, ColourSpace colour) {
        float[] curve = global.curve;
        SceneWeights scene = global.scene();
        GlobalGrade.Bounds bounds = global.bounds();
        double local = global.clearing().local();
        double evening = global.clearing().pool() * (1 - scene.night());
        double scale = (colour.white() - colour.black()) / 255.0;
        double wellLit = Math.max(interpolate(curve, (float) bounds.bestLit()), WELL_LIT);
        // Beside a dim pool, the glow of the water is as bright as a bright pool's fringe.
        double twilight = mix(34, 16, ramp(bounds.bestLit(), 105, 160));
        for (int cell = 0; cell < gains.length; cell++) {
            float mean = means[cell];
            float deviation = (float) Math.sqrt(Math.max(0, squares[cell] - mean * mean));
            float reach = deviation + 3;
            double slope =
                    Math.max(0.3, (interpolate(curve, mean + reach) - interpolate(curve, mean - reach)) / (2 * reach));
            double room = Math.max(1, bounds.limit() / slope);
            double texture = roughs[cell] - bounds.grain();
            // Dim seabed has texture. Dim water has only specks, which are better left in the dark.
            double dim = ramp(mean, 0.7 * ToneCurve.BLACK_WATER, 2 * ToneCurve.BLACK_WATER) * ramp(texture, 1.5, 4);
            double lit = Math.max(dim, ramp(mean, twilight, 2 * twilight + 10));

            double evened = Math.sqrt(wellLit / (interpolate(curve, lights[cell]) + 5));
            // A bright thing in the fall-off would be flattened against white.
            double headroom =
                    mix(room, Math.clamp(255 / (interpolate(curve, mean + 2 * deviation) + 1.0), 1, room), local);
            double fill = mix(1, Math.clamp(evened, 1, headroom), scene.lamp() * lit * bounds.enough());

            // At the surface a flat cell may hide a faint target, so it keeps most of the curve's gain.
            // Beside what is hidden, calming would draw black up towards the mean, and more gain would fatten text.
            double flat = ramp(texture, 0.8, 0.1) * (1 - 0.7 * scene.surface()) * ramp(shown[cell], 0.75, 0.95);
            double textured = ramp(texture, 0.5, 1.6) * (1 - scene.lamp()) * ramp(shown[cell], 0.5, 0.9);
            double wanted =
                    mix(mix(1, 1 / Math.max(1, slope), CALMING * flat) * mix(1, DETAIL_GAIN, textured), 1, local);
            double strength = deviation * slope / STRONG;
            double detail =
                    mix(1, Math.min(room / fill, wanted), lit / (1 + strength * strength * strength * strength));

            double gain = fill * detail;
            double offset = fill * (1 - detail) * interpolate(curve, mean) + (1 - fill) * ToneCurve.BLACK_WATER / 2;
            // What the curve adds to the light itself is taken back, so a hot spot gets no brighter and corners no
            // darker.
            offset -= evening * (interpolate(curve, lights[cell]) - lights[cell]);
            gains[cell] = (float) gain;
            greys[cell] = (float) (scale * offset + colour.black() + gain * (128 - colour.black()));
        }
    }
}
