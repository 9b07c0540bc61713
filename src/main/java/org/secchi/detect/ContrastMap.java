package org.secchi.detect;

import java.util.Arrays;
import org.secchi.frame.MirrorBorder;

/**
 * The map of the {@link Lcm local contrast measure} for pictures of one size. It reuses its buffers.
 *
 * <p>A cell's sum and peak come from those of its columns, which grow by two rows from one cell size to the next. Rows
 * are shifted by copying, so that every loop has one index and the JIT compiler vectorizes it.
 */
final class ContrastMap {
    private static final int BORDER = 3 * Lcm.REACH + 1;

    private final int width;
    private final int height;
    private final int stride;
    private final int[][] levels;
    private final int[][] columnSums;
    private final int[][] columnPeaks;

    /** For each row, the sums of the cells that are centred on it, by their left column. */
    private final int[][] sums;

    private final int[] around;
    private final int[] peaks;
    private final int[] outer;
    private final int[] shifted;
    private final float[] cellScores;

    ContrastMap(int width, int height) {
        this.width = width;
        this.height = height;
        stride = width + 2 * BORDER;
        levels = new int[height + 2 * BORDER][stride];
        columnSums = new int[levels.length][stride];
        columnPeaks = new int[levels.length][stride];
        sums = new int[levels.length][stride];
        around = new int[stride];
        peaks = new int[stride];
        outer = new int[stride];
        shifted = new int[stride];
        cellScores = new float[width];
    }

    /** Computes the map from grey levels, given row by row. If inverted, dark targets score instead of bright ones. */
    void measure(byte[] grey, boolean inverted, float[][] map) {
        load(grey, inverted ? 0xFF : 0);
        for (float[] row : map) {
            Arrays.fill(row, 0);
        }
        for (int reach = 1; reach <= Lcm.REACH; reach++) {
            for (int y = Lcm.REACH; y < levels.length - Lcm.REACH; y++) {
                growCells(y, reach);
            }
            for (int y = 0; y < height; y++) {
                scoreCells(y + BORDER, reach, map[y]);
            }
        }
    }

    private void load(byte[] grey, int flip) {
        for (int y = 0; y < levels.length; y++) {
            int[] row = levels[y];
            int start = MirrorBorder.of(y - BORDER, height) * width;
            for (int x = 0; x < width; x++) {
                row[BORDER + x] = (grey[start + x] ^ flip) & 0xFF;
            }
            for (int x = 0; x < BORDER; x++) {
                row[x] = row[BORDER + MirrorBorder.of(x - BORDER, width)];
                row[BORDER + width + x] = row[BORDER + MirrorBorder.of(width + x, width)];
            }
            System.arraycopy(row, 0, columnSums[y], 0, stride);
            System.arraycopy(row, 0, columnPeaks[y], 0, stride);
        }
    }

    private void growCells(int y, int reach) {
        add(levels[y - reach], columnSums[y]);
        add(levels[y + reach], columnSums[y]);
        maxInto(levels[y - reach], columnPeaks[y]);
        maxInto(levels[y + reach], columnPeaks[y]);
        System.arraycopy(columnSums[y], 0, sums[y], 0, stride);
        for (int column = 1; column <= 2 * reach; column++) {
            add(from(columnSums[y], column), sums[y]);
        }
    }

    private void scoreCells(int y, int reach, float[] best) {
        int side = 2 * reach + 1;
        int left = BORDER - reach;
        Arrays.fill(peaks, 0);
        for (int column = 0; column < side; column++) {
            maxInto(from(columnPeaks[y], left + column), peaks);
        }
        // Each mean is clamped to at least 1, since it is a divisor.
        Arrays.fill(outer, side * side);
        maxInto(sums[y - side], outer);
        maxInto(sums[y + side], outer);
        System.arraycopy(outer, left, around, 0, width);
        maxInto(sums[y], outer);
        maxInto(from(outer, left - side), around);
        maxInto(from(outer, left + side), around);
        divide(peaks, side * side, around, cellScores);
        maxInto(cellScores, best);
    }

    /**
     * Returns the row shifted to start at the column. The next call overwrites the result, and its tail is undefined.
     */
    private int[] from(int[] row, int column) {
        System.arraycopy(row, column, shifted, 0, stride - column);
        return shifted;
    }

    private static void add(int[] values, int[] sums) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += values[x];
        }
    }

    private static void maxInto(int[] values, int[] greatest) {
        for (int x = 0; x < greatest.length; x++) {
            greatest[x] = Math.max(greatest[x], values[x]);
        }
    }

    private static void maxInto(float[] values, float[] greatest) {
        for (int x = 0; x < greatest.length; x++) {
            greatest[x] = Math.max(greatest[x], values[x]);
        }
    }

    private static void divide(int[] peaks, int area, int[] sumsAround, float[] scores) {
        for (int x = 0; x < scores.length; x++) {
            scores[x] = (float) (peaks[x] * peaks[x] * area) / sumsAround[x];
        }
    }
}
