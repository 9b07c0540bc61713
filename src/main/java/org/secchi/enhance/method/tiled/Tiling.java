package org.secchi.enhance.method.tiled;

import java.util.Arrays;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.MirrorBorder;

/**
 * Runs a {@link SpectrumMatcher} over a picture on square tiles, each with its own clipped equalization as the target.
 *
 * <p>Overlapping tiles are cross-faded. That is not enough to hide them: each would steepen its piece of a smooth
 * gradient, and turn a lamp's fall-off into ripples. So each tile's tilt is removed first, and restored afterwards.
 * Each also keeps its median, or the water in a tile with a boat would differ from that in the next.
 */
final class Tiling {
    private final int width;
    private final int height;
    private final int side;
    private final int overlap;
    private final SpectrumMatcher matcher;

    /** The weight of each of a tile's columns or rows. Those of overlapping tiles add up to 1. */
    private final float[] fade;

    private final int[] tile;
    private final int[] tilt;
    private final int[] rises;
    private final int[] counts = new int[256];
    private final float[] curve = new float[256];

    Tiling(Format format, int side, int overlap) {
        width = format.width();
        height = format.height();
        this.side = side;
        this.overlap = overlap;
        matcher = new SpectrumMatcher(side, side);
        tile = new int[side * side];
        tilt = new int[side * side];
        rises = new int[3 * side];
        fade = new float[side];
        for (int i = 0; i < side; i++) {
            fade[i] = (float) Levels.ramp(Math.min(i + 0.5, side - i - 0.5), 0, overlap);
        }
    }

    /** The levels and the result are whole pictures, row by row. The clip is that of {@link Clahe}. */
    void run(byte[] levels, double clip, double limit, float[] result) {
        // The redistributed excess adds up to 1 to the slope, so the clip is 1 below the limit.
        float plateau = (float) (Math.min(clip, limit - 1) * tile.length / 256);
        Arrays.fill(result, 0);
        for (int top = -overlap; top < height; top += side - overlap) {
            for (int left = -overlap; left < width; left += side - overlap) {
                cutOut(levels, left, top);
                if (overlap > 0) {
                    removeTilt();
                }
                setTarget(plateau);
                matcher.match(limit);
                addTo(result, left, top);
            }
        }
    }

    private void cutOut(byte[] levels, int left, int top) {
        for (int y = 0; y < side; y++) {
            int row = MirrorBorder.of(top + y, height) * width;
            for (int x = 0; x < side; x++) {
                tile[y * side + x] = levels[row + MirrorBorder.of(left + x, width)] & 0xFF;
            }
        }
    }

    /** Takes out the tile's slope, but not its mean. */
    private void removeTilt() {
        float centre = (side - 1) / 2f;
        float across = slope(1, side);
        float down = slope(side, 1);
        for (int y = 0, i = 0; y < side; y++) {
            for (int x = 0; x < side; x++, i++) {
                int level = Levels.round(tile[i] - across * (x - centre) - down * (y - centre));
                tilt[i] = tile[i] - level;
                tile[i] = level;
            }
        }
    }

    /**
     * Estimates the slope from differences over a quarter of the tile. Outliers are left out, so that a boat or the
     * horizon does not count as a slope.
     */
    private float slope(int step, int lineStep) {
        int run = side / 4;
        int count = 0;
        for (int line = 0; line < side; line += run) {
            for (int along = 0, i = line * lineStep; along + run < side; along++, i += step) {
                rises[count++] = tile[i + run * step] - tile[i];
            }
        }
        Arrays.sort(rises);
        int reach = 1 + 2 * Math.min(rises[2 * side] - rises[count / 2], rises[count / 2] - rises[side]);
        float sum = 0;
        int inliers = 0;
        for (int rise : rises) {
            if (Math.abs(rise - rises[count / 2]) <= reach) {
                sum += rise;
                inliers++;
            }
        }
        return sum / inliers / run;
    }

    /**
     * Computes the target by CLAHE with one cell. It visits only the levels in use, since a frame has thousands of
     * tiles.
     */
    private void setTarget(float plateau) {
        int least = 255;
        int greatest = 0;
        for (int level : tile) {
            counts[level]++;
            least = Math.min(least, level);
            greatest = Math.max(greatest, level);
        }
        float kept = 0;
        int median = least;
        for (int level = least, below = 0; level <= greatest; level++) {
            median = 2 * below < tile.length ? level : median;
            below += counts[level];
            kept += Math.min(counts[level], plateau);
            curve[level] = 255 * kept / tile.length;
            counts[level] = 0;
        }
        float redistributed = 1 - kept / tile.length;
        float shift = overlap > 0 ? median - curve[median] - median * redistributed : 0;
        for (int i = 0; i < tile.length; i++) {
            matcher.set(i, tile[i], curve[tile[i]] + tile[i] * redistributed + shift);
        }
    }

    private void addTo(float[] result, int left, int top) {
        for (int y = Math.max(0, -top); y < Math.min(side, height - top); y++) {
            for (int x = Math.max(0, -left); x < Math.min(side, width - left); x++) {
                result[(top + y) * width + left + x] +=
                        fade[x] * fade[y] * (matcher.get(y * side + x) + tilt[y * side + x]);
            }
        }
    }
}
