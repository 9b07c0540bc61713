package org.secchi.enhance.tiled;

import java.util.Arrays;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Mirror;

/**
 * Runs a {@link SpectrumMatcher} over a picture on square tiles, each with its own clipped equalization as the model.
 *
 * <p>Tiles that overlap fade into each other. That is not enough to hide them: each would steepen its piece of a smooth
 * slope, and turn a lamp's fall-off into a washboard. So their tilt is taken out first, and put back afterwards.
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
    private final int[] counts = new int[256];
    private final float[] keptUpTo = new float[256];

    Tiling(Format format, int side, int overlap) {
        width = format.width();
        height = format.height();
        this.side = side;
        this.overlap = overlap;
        matcher = new SpectrumMatcher(side, side);
        tile = new int[side * side];
        tilt = new int[side * side];
        fade = new float[side];
        for (int i = 0; i < side; i++) {
            fade[i] = (float) Levels.ramp(Math.min(i + 0.5, side - i - 0.5), 0, overlap);
        }
    }

    /** The levels and the result are whole pictures, row by row. The clip is that of {@link Clahe}. */
    void run(byte[] levels, double clip, double limit, float[] result) {
        // What is clipped off adds up to 1 to the slope.
        float plateau = (float) (Math.min(clip, limit - 1) * tile.length / 256);
        Arrays.fill(result, 0);
        for (int top = -overlap; top < height; top += side - overlap) {
            for (int left = -overlap; left < width; left += side - overlap) {
                cutOut(levels, left, top);
                if (overlap > 0) {
                    untilt();
                }
                setModel(plateau);
                matcher.match(limit);
                addTo(result, left, top);
            }
        }
    }

    private void cutOut(byte[] levels, int left, int top) {
        for (int y = 0; y < side; y++) {
            int row = Mirror.of(top + y, height) * width;
            for (int x = 0; x < side; x++) {
                tile[y * side + x] = levels[row + Mirror.of(left + x, width)] & 0xFF;
            }
        }
    }

    /** Takes out the plane that fits the tile best, but not its mean. */
    private void untilt() {
        float centre = (side - 1) / 2f;
        float across = 0;
        float down = 0;
        for (int y = 0, i = 0; y < side; y++) {
            for (int x = 0; x < side; x++, i++) {
                across += (x - centre) * tile[i];
                down += (y - centre) * tile[i];
            }
        }
        float squares = tile.length * (tile.length - 1) / 12f;
        for (int y = 0, i = 0; y < side; y++) {
            for (int x = 0; x < side; x++, i++) {
                int level = Levels.round(tile[i] - (across * (x - centre) + down * (y - centre)) / squares);
                tilt[i] = tile[i] - level;
                tile[i] = level;
            }
        }
    }

    /** CLAHE with one cell, and only over the levels in use, since there are thousands of tiles in a frame. */
    private void setModel(float plateau) {
        int least = 255;
        int greatest = 0;
        for (int level : tile) {
            counts[level]++;
            least = Math.min(least, level);
            greatest = Math.max(greatest, level);
        }
        float kept = 0;
        for (int level = least; level <= greatest; level++) {
            kept += Math.min(counts[level], plateau);
            keptUpTo[level] = kept;
            counts[level] = 0;
        }
        for (int i = 0; i < tile.length; i++) {
            matcher.set(i, tile[i], (255 * keptUpTo[tile[i]] + tile[i] * (tile.length - kept)) / tile.length);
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
