package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.mix;
import static org.secchi.enhance.grade.Levels.ramp;

import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.local.SmallLuma;
import org.secchi.enhance.local.StructureMeter;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** Measures {@link Murk}. */
final class MurkMeter {
    private static final double LOW = 0.005;
    private static final double HIGH = 0.975;
    private static final double HOTTEST = 0.999;

    /** A deep red or blue has little luma, and is neither dim nor faint. So each channel counts too, by this much. */
    private static final double COLOUR_WEIGHT = 0.75;

    private static final int STEPS_PER_LEVEL = 16;

    private final Auto auto;
    private final StructureMeter structure;
    private final Histogram allLevels = new Histogram(256);
    private final Histogram contrasts = new Histogram(32 * STEPS_PER_LEVEL);

    MurkMeter(Auto auto, SmallLuma picture, SampleGrid cells) {
        this.auto = auto;
        structure = new StructureMeter(picture, cells);
    }

    Murk measure(Frame frame, Region region, FrameMeasurements measures, ChannelStatistics channels, double noise) {
        Histogram shown = channels.luma();
        double low = shown.smoothQuantile(LOW);
        // In a thermal picture the hottest few pixels are the targets, which must not be bent into white.
        double high = mix(
                shown.smoothQuantile(HIGH), shown.smoothQuantile(HOTTEST), ramp(channels.colourfulness(), 0.6, 0.2));

        double mean = shown.mean();
        // Where nothing is lit, what was hidden as black water is the darker part of the scene.
        double unlit = ramp(high, 45, 28);
        if (unlit > 0) {
            allLevels.clear();
            for (int level : measures.frameSample.luma()) {
                allLevels.add(level, level > 2 * high ? 0 : 1);
            }
            low = mix(low, allLevels.smoothQuantile(LOW), unlit);
            mean = allLevels.total() == 0 ? mean : mix(mean, allLevels.mean(), unlit);
        }
        double brightest = high;
        double span = high - low;
        for (int c = 0; c < 3; c++) {
            double top = channels.colour(c).smoothQuantile(HIGH);
            brightest = Math.max(brightest, COLOUR_WEIGHT * top);
            span = Math.max(span, COLOUR_WEIGHT * (top - channels.colour(c).smoothQuantile(LOW)));
        }
        double wider = auto.byVisibility(1, 1.8);
        double dim = auto.scene().dim(ramp(brightest, 120, 70));
        double seen =
                Math.max(dim, ramp(span / wider, 70, 38)) * Math.max(ramp(high, 34, 24), 1 - blackWater(measures));
        double thin = auto.clearing() * (auto.scene().isMurky() ? 1 : seen);
        double narrow =
                thin == 0 ? 0 : thin * structure.measure(frame, region, measures.cells.shown, noise, dim, unlit);
        double faint =
                auto.clearing() * (auto.scene().isMurky() ? 1 : ramp(localContrast(measures.cells) / wider, 14, 8));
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
            double deviation = Math.sqrt(Math.max(0, cells.squares[cell] - cells.luma[cell] * cells.luma[cell]));
            contrasts.add(
                    Math.min(contrasts.levels() - 1, (int) (deviation * STEPS_PER_LEVEL)),
                    Math.round(16 * cells.shown[cell]));
        }
        return contrasts.smoothQuantile(0.5) / STEPS_PER_LEVEL;
    }
}
