package org.secchi.motion;

import static org.secchi.motion.Easing.ramp;

import java.util.List;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.MatrixRow;
import org.secchi.motion.HorizonFinder.Line;

/** Tells the sea's horizon from other straight edges, such as a quay, a roof, a pipe or the far end of the seabed. */
final class SeaEvidence {
    private static final int PLACES = 60;

    /** The bands beside the line that are looked at, in pixels from it. */
    private static final int NEAREST = 5;

    private static final int FARTHEST = 20;

    /** The waves are sampled in so many rows, where a slope of this many levels a pixel counts half. */
    private static final int WAVE_ROWS = 14;

    private static final double FAINT = 0.5;

    /** Each measure counts not at all at its first value, and fully at its second. */
    private static final double UPRIGHT = 0.85;

    private static final double STREAKED = 0.6;
    private static final double RED_OF_WATER = 0.35;
    private static final double RED_OF_SKY = 0.55;
    private static final double DEGREES_ACROSS = 7;
    private static final double DEGREES_ALONG = 1.5;

    private final int width;
    private final int height;
    private final int scale;

    SeaEvidence(int width, int height, int scale) {
        this.width = width;
        this.height = height;
        this.scale = scale;
    }

    /**
     * From −1 to 1: whether the streaks of the far waves run along the line, or across it as they do below a hillside or an
     * oblique quay. It is 0 where there are none.
     */
    double alongWaves(short[] levels, Line line, PatchField field) {
        double cosines = 0;
        double sines = 0;
        double count = 1;
        int pitch = Math.max(2, height / 55);
        for (int place = 0; place < PLACES; place++) {
            int x = 2 + place * (width - 4) / PLACES;
            int first = (int) line.rowAt(x - width / 2.0) + 3 * pitch;
            for (int y = Math.max(2, first); y < Math.min(height - 2, first + WAVE_ROWS * pitch); y += pitch) {
                if (!field.isFixedAt(x - width / 2.0, y - height / 2.0)) {
                    double across = gradient(levels, y * width + x, 1, width);
                    double down = gradient(levels, y * width + x, width, 1);
                    // The doubled angle's cosine and sine, so that a boat's edges count no more than the waves'.
                    double squared = across * across + down * down + FAINT * FAINT;
                    cosines += (down * down - across * across) / squared;
                    sines -= 2 * across * down / squared;
                    count++;
                }
            }
        }
        double off = Math.toDegrees(Math.abs(StrictMath.atan2(sines, cosines) / 2 - StrictMath.atan(line.slope())));
        return ramp(StrictMath.hypot(sines, cosines) / count, 0.08, 0.25)
                * (1 - 2 * ramp(off, DEGREES_ALONG, DEGREES_ACROSS));
    }

    /** Scharr's, which has no favoured direction, in levels a pixel. */
    private static double gradient(short[] levels, int at, int step, int beside) {
        int middle = levels[at + step] - levels[at - step];
        int sides = levels[at + step + beside]
                - levels[at - step + beside]
                + levels[at + step - beside]
                - levels[at - step - beside];
        return (10 * middle + 3 * sides) / (32.0 * Downscaler.STEPS);
    }

    /** From 0 to 1. The step is that across the line, in levels. */
    double weigh(short[] levels, Frame frame, Line line, double step) {
        return ramp(uprightShare(levels, line, step, 1), UPRIGHT, STREAKED)
                * ramp(uprightShare(levels, line, step, -1), UPRIGHT, STREAKED)
                * ramp(redness(frame, line), RED_OF_WATER, RED_OF_SKY);
    }

    /**
     * The detail along the line as a share of that across it, on one side. Distant waves and clouds are flattened into
     * streaks, where walls, masts and stones are not. Detail that is faint beside the step counts for little.
     */
    private double uprightShare(short[] levels, Line line, double step, int side) {
        int fall = (int) Math.round(3 * line.slope());
        double along = 0;
        double across = 1;
        for (int place = 0; place < PLACES; place++) {
            int x = 2 + place * (width - 7) / PLACES;
            int row = (int) line.rowAt(x - width / 2.0);
            for (int distance = NEAREST; distance <= FARTHEST; distance += 3) {
                int y = row + side * distance;
                if (y >= 4 && y < height - 4) {
                    int at = y * width + x;
                    double rest = 3 * line.slope() - fall;
                    int ahead = at + 3 + Math.clamp(fall, -2, 2) * width;
                    along += Math.abs(
                            levels[ahead] + rest * (levels[ahead + width] - levels[ahead - width]) / 2 - levels[at]);
                    across += Math.abs(levels[at + side * 3 * width] - levels[at]) + 0.12 * step * Downscaler.STEPS;
                }
            }
        }
        return along / across;
    }

    /** The sky's red as a share of its green. Water takes the red out of all that is far away. */
    private double redness(Frame frame, Line line) {
        Layout layout = frame.format().layout();
        if (layout == Layout.GREY) {
            return 1;
        }
        double[] sums = new double[3];
        for (int place = 0; place < PLACES; place++) {
            int x = place * width / PLACES;
            int y = Math.clamp((int) line.rowAt(x - width / 2.0) - NEAREST, 0, height - 1);
            for (int p = 0; p < sums.length; p++) {
                int column = (x * scale) >> (p == 0 ? 0 : layout.shiftX());
                sums[p] += (double) frame.plane(p).get(column, (y * scale) >> (p == 0 ? 0 : layout.shiftY())) / PLACES;
            }
        }
        if (layout == Layout.RGB) {
            return (sums[0] + 1) / (sums[1] + 1);
        }
        List<MatrixRow> toRgb = frame.format().colour().toRgb();
        return (Math.max(0, toRgb.get(0).of(sums[0], sums[1], sums[2])) + 1)
                / (Math.max(0, toRgb.get(1).of(sums[0], sums[1], sums[2])) + 1);
    }
}
