package org.secchi.enhance.local;

import static org.secchi.enhance.grade.Levels.mix;
import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import org.secchi.enhance.analysis.NeighbourhoodMean;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** Tells a faint scene from an empty view: a scene has more structure than noise, banding and marine snow explain. */
public final class StructureMeter {
    /** Structure is measured between points that lie so many cells of the small picture apart. */
    private static final int REACH = 3;

    /** How far rounding to whole levels bends a smooth gradient. */
    private static final double BANDING = 0.38;

    /** The rest of the picture may be empty. A horizon alone covers that much. */
    private static final double EMPTY_SHARE = 0.96;

    private static final int STEPS_PER_LEVEL = 32;
    private static final int MOST_LEVELS = 32;

    private final SmallLuma picture;
    private final SampleGrid cells;
    private final NeighbourhoodMean neighbourhood;
    private final float[] shownAround;
    private final float[] everywhere;
    private final float[] blurred;
    private final Histogram bends = new Histogram(MOST_LEVELS * STEPS_PER_LEVEL);

    /** How each cell differs from its surroundings, with 0 in the middle. */
    private final Histogram spots = new Histogram(2 * MOST_LEVELS * STEPS_PER_LEVEL);

    public StructureMeter(SmallLuma picture, SampleGrid cells) {
        this.picture = picture;
        this.cells = cells;
        neighbourhood = new NeighbourhoodMean(cells);
        shownAround = new float[cells.size()];
        everywhere = new float[cells.size()];
        Arrays.fill(everywhere, 1);
        blurred = new float[picture.levels.length];
    }

    /**
     * From 0 for an empty view to 1 for a scene.
     *
     * @param shown the share of each cell of the region that is no border, text or lamp
     * @param noise the standard deviation of the frame's noise
     * @param dim how far the picture is as dark as deep water
     * @param unlit how far it is so dark that what was taken for a border is part of the scene
     */
    public double measure(Frame frame, Region region, float[] shown, double noise, double dim, double unlit) {
        picture.take(frame);
        System.arraycopy(picture.levels, 0, blurred, 0, blurred.length);
        picture.blur(blurred);
        neighbourhood.mean(shown, everywhere, shownAround);
        count(region, unlit);
        if (bends.total() == 0) {
            return 0;
        }
        double bend = bends.smoothQuantile(EMPTY_SHARE) / STEPS_PER_LEVEL;
        double aboveNoise = ramp(bend / StrictMath.hypot(BANDING, 0.7 * noise * picture.noiseShare()), 1.2, 2);
        // A scene has dark spots as well as bright ones. Lamp-lit snow in dark water is strong, and only ever bright.
        if (spots.total() == 0) {
            return aboveNoise;
        }
        double bright = spots.smoothQuantile(0.99) / STEPS_PER_LEVEL - MOST_LEVELS;
        double dark = MOST_LEVELS - spots.smoothQuantile(0.01) / STEPS_PER_LEVEL;
        return aboveNoise * mix(1, ramp(dark / Math.max(1, bright), 0.56, 0.7), dim * ramp(bright, 4, 8));
    }

    private void count(Region region, double unlit) {
        bends.clear();
        spots.clear();
        int columns = picture.columns;
        for (int y = 2 * REACH; y < picture.rows - 2 * REACH; y += 2) {
            int row = Math.floorDiv((y * picture.cell - region.y()) * cells.rows(), region.height());
            for (int x = 2 * REACH; x < columns - 2 * REACH && row >= 0 && row < cells.rows(); x += 2) {
                int column = Math.floorDiv((x * picture.cell - region.x()) * cells.columns(), region.width());
                if (column >= 0 && column < cells.columns()) {
                    boolean shown = shownAround[row * cells.columns() + column] > 0.95;
                    int at = y * columns + x;
                    bends.add(step(Math.max(bend(at, REACH), bend(at, REACH * columns)), bends), (int)
                            (16 * (shown ? 1 : unlit)));
                    float around =
                            (blurred[at - 2] + blurred[at + 2] + blurred[at - 2 * columns] + blurred[at + 2 * columns])
                                    / 4;
                    spots.add(step(MOST_LEVELS + picture.levels[at] - around, spots), shown ? 1 : 0);
                }
            }
        }
    }

    /** A smooth glow bends four times as much over twice the distance, and so cancels. */
    private double bend(int at, int step) {
        double near = blurred[at] - (blurred[at - step] + blurred[at + step]) / 2;
        double far = blurred[at] - (blurred[at - 2 * step] + blurred[at + 2 * step]) / 2;
        return Math.abs(near - far / 4);
    }

    private static int step(double levels, Histogram in) {
        return Math.clamp(Math.round(levels * STEPS_PER_LEVEL), 0, in.levels() - 1);
    }
}
