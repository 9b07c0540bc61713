package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.mix;
import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** Measures {@link Murk}. An empty view is told from a faint one by whether it has structure above its noise. */
final class MurkMeter {
    private static final double LOW = 0.005;
    private static final double HIGH = 0.975;
    private static final double COLOUR_WEIGHT = 0.75;

    /** How far rounding to whole levels bends a smooth gradient. */
    private static final double BANDING = 0.38;

    private static final int STEPS_PER_LEVEL = 32;

    /** Structure is measured between points that lie so many cells of the small picture apart. */
    private static final int REACH = 3;

    private final Auto auto;
    private final SmallLuma picture;
    private final NeighbourhoodMean neighbourhood;
    private final float[] shownAround;
    private final float[] everywhere;
    private final float[] filtered;
    private final Histogram allLevels = new Histogram(256);
    private final Histogram contrasts = new Histogram(32 * STEPS_PER_LEVEL);

    MurkMeter(Auto auto, SmallLuma picture, SampleGrid cells) {
        this.auto = auto;
        this.picture = picture;
        filtered = new float[picture.levels.length];
        neighbourhood = new NeighbourhoodMean(cells);
        shownAround = new float[cells.size()];
        everywhere = new float[cells.size()];
        Arrays.fill(everywhere, 1);
    }

    Murk measure(Frame frame, Region region, FrameMeasurements measures, ChannelStatistics channels, double noise) {
        Histogram shown = channels.luma();
        double high = shown.smoothQuantile(HIGH);
        // A deep red or blue has little luma, and is neither dim nor faint.
        double brightest = high;
        double widest = 0;
        for (int c = 0; c < 3; c++) {
            double top = channels.colour(c).smoothQuantile(HIGH);
            brightest = Math.max(brightest, COLOUR_WEIGHT * top);
            widest = Math.max(widest, COLOUR_WEIGHT * (top - channels.colour(c).smoothQuantile(LOW)));
        }
        double dim = ramp(brightest, 120, 70);
        double low = shown.smoothQuantile(LOW);
        double mean = shown.mean();
        // Where nothing is lit, what was hidden as black water is the darker part of the scene.
        double unlit = ramp(high, 45, 28);
        if (unlit > 0) {
            allLevels.clear();
            for (int level : measures.frameSample.luma()) {
                allLevels.add(level);
            }
            low = mix(low, allLevels.smoothQuantile(LOW), unlit);
            mean = mix(mean, allLevels.mean(), unlit);
        }
        double wider = auto.byVisibility(1, 1.8);
        double thin = Math.max(dim, ramp(Math.max(high - low, widest), wider * 70, wider * 38))
                * Math.max(ramp(high, 34, 24), 1 - blackWater(measures));
        double narrow = thin * auto.clearing() == 0
                ? 0
                : thin * auto.clearing() * structure(frame, region, measures.cells, noise, dim, unlit);
        double contrast = localContrast(measures.cells);
        double faint = auto.clearing() * ramp(contrast, wider * 14, wider * 8);
        return new Murk(Math.max(faint, narrow), narrow, narrow * dim, low, high, mean);
    }

    /** Whether much of the picture is evenly black, as the water around a lit subject is. That must stay black. */
    private static double blackWater(FrameMeasurements measures) {
        CellSums cells = measures.cells;
        float darkest = ToneCurve.BLACK_WATER;
        for (int cell = 0; cell < cells.luma.length; cell++) {
            darkest = cells.shown[cell] == 1 ? Math.min(darkest, cells.luma[cell]) : darkest;
        }
        double black = 0;
        for (int cell = 0; cell < cells.luma.length; cell++) {
            black += cells.shown[cell] * cells.smooth[cell] * ramp(cells.luma[cell] - darkest, 2.5, 1.5);
        }
        return ramp(
                measures.frameSample.unlit() + black / cells.luma.length * ramp(darkest, ToneCurve.BLACK_WATER, 14),
                0.15,
                0.3);
    }

    /** The median standard deviation within a cell. */
    private double localContrast(CellSums cells) {
        contrasts.clear();
        for (int cell = 0; cell < cells.shown.length; cell++) {
            double variance = cells.squares[cell] - cells.luma[cell] * cells.luma[cell];
            count(Math.sqrt(Math.max(0, variance)), cells.shown[cell]);
        }
        return quantile(0.5);
    }

    /** From 0 to 1: whether the picture has more structure than noise, banding and marine snow explain. */
    private double structure(Frame frame, Region region, CellSums cells, double noise, double dim, double unlit) {
        picture.take(frame);
        neighbourhood.mean(cells.shown, everywhere, shownAround);
        double all = strongBend(envelope(0), region, cells.sampleGrid, unlit);
        double real = ramp(all / StrictMath.hypot(BANDING, 0.7 * noise * picture.noiseShare()), 1.2, 2);
        // Lamp-lit snow in dark water is strong, but only ever bright, so it leaves the lowest levels around it smooth.
        double mayBeSnow = dim * ramp(all, 2, 5);
        if (real * mayBeSnow == 0) {
            return real;
        }
        return real
                * mix(1, ramp(strongBend(envelope(REACH), region, cells.sampleGrid, unlit) / all, 0.2, 0.3), mayBeSnow);
    }

    /** The small picture as its minimum within so many cells, and blurred. */
    private float[] envelope(int radius) {
        System.arraycopy(picture.levels, 0, filtered, 0, filtered.length);
        for (int pass = 0; pass < radius; pass++) {
            picture.erode(filtered);
        }
        picture.blur(filtered);
        return filtered;
    }

    /** The bend that a small share of the scene exceeds. A horizon alone is enough for that. */
    private double strongBend(float[] levels, Region region, SampleGrid grid, double unlit) {
        contrasts.clear();
        for (int y = 2 * REACH; y < picture.rows - 2 * REACH; y += 2) {
            int row = Math.floorDiv((y * picture.cell - region.y()) * grid.rows(), region.height());
            for (int x = 2 * REACH; x < picture.columns - 2 * REACH && row >= 0 && row < grid.rows(); x += 2) {
                int column = Math.floorDiv((x * picture.cell - region.x()) * grid.columns(), region.width());
                if (column >= 0 && column < grid.columns()) {
                    int at = y * picture.columns + x;
                    // The edge of a bar or of text is no structure.
                    count(
                            Math.max(bend(levels, at, REACH), bend(levels, at, REACH * picture.columns)),
                            shownAround[row * grid.columns() + column] > 0.95 ? 1 : unlit);
                }
            }
        }
        return quantile(0.96);
    }

    private static double bend(float[] levels, int at, int step) {
        // A smooth glow bends four times as much over twice the distance, and so cancels.
        double near = levels[at] - (levels[at - step] + levels[at + step]) / 2;
        double far = levels[at] - (levels[at - 2 * step] + levels[at + 2 * step]) / 2;
        return Math.abs(near - far / 4);
    }

    private void count(double value, double weight) {
        contrasts.add(Math.min(contrasts.levels() - 1, (int) (value * STEPS_PER_LEVEL)), (int) Math.round(16 * weight));
    }

    private double quantile(double share) {
        return contrasts.total() == 0 ? 0 : contrasts.smoothQuantile(share) / STEPS_PER_LEVEL;
    }
}
