package org.secchi.motion;

import org.secchi.kernel.statistics.SquaredDifferences;

/** Compares two {@link DetailImage}s where they overlap under a whole-pixel shift, as a whole or tile by tile. */
final class TileMatcher {
    static final int TILE = SquaredDifferences.MOST_ROWS;

    private final int width;
    private final int height;
    private final short[] sums;

    /** The part of the later image that is compared. */
    private int left;

    private int top;
    private int columns;
    private int rows;

    TileMatcher(int width, int height) {
        this.width = width;
        this.height = height;
        sums = new short[width + DetailImage.BLOCK];
    }

    int mostTiles() {
        return Math.ceilDiv(width, TILE) * Math.ceilDiv(height, TILE);
    }

    /** Chooses the part that overlaps under every shift within {@code reach} of this one. False if it is too small. */
    boolean overlap(int x, int y, int reach) {
        left = DetailImage.BORDER + Math.max(0, x + reach);
        top = DetailImage.BORDER + Math.max(0, y + reach);
        columns = width - DetailImage.BORDER + Math.min(0, x - reach) - left;
        rows = height - DetailImage.BORDER + Math.min(0, y - reach) - top;
        return columns >= width / 3 && rows >= height / 3;
    }

    int pixels() {
        return columns * rows;
    }

    int tiles() {
        return Math.ceilDiv(columns, TILE) * Math.ceilDiv(rows, TILE);
    }

    /** Writes each tile's sum of squared differences, and returns their mean for one pixel. */
    double compare(DetailImage earlier, DetailImage later, int x, int y, int[] tileSums) {
        int count = Math.ceilDiv(columns, DetailImage.BLOCK) * DetailImage.BLOCK;
        int tile = 0;
        long total = 0;
        for (int band = 0; band < rows; band += TILE) {
            int at = (top + band) * width + left;
            SquaredDifferences.run(
                    later.samples,
                    at,
                    earlier.samples,
                    at - y * width - x,
                    width,
                    Math.min(TILE, rows - band),
                    sums,
                    count);
            for (int first = 0; first < columns; first += TILE) {
                int sum = 0;
                for (int i = first; i < Math.min(columns, first + TILE); i++) {
                    sum += sums[i];
                }
                tileSums[tile++] = sum;
                total += sum;
            }
        }
        return (double) total / pixels();
    }
}
