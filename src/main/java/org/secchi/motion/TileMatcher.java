package org.secchi.motion;

import org.secchi.kernel.statistics.SquaredDifferences;

/** Compares two {@link DetailImage}s where they overlap under a whole-pixel shift, outside a mask. */
final class TileMatcher {
    private static final int TILE = SquaredDifferences.MOST_ROWS;

    /** About the squares of both images at one pixel. */
    private static final double USUAL_ENERGY = 220;

    /** The correlation of unrelated images, times the root of their pixels. Neighbouring pixels are alike, so it is above 1. */
    private static final double CHANCE = 2;

    /** The sums of the squared differences, and of the squares of both images. */
    record Match(double difference, double energy) {
        double correlation() {
            return energy == 0 ? 0 : 1 - difference / energy;
        }

        /** The standard deviation of the correlation, were the images unrelated. */
        double chance() {
            return CHANCE * Math.sqrt(USUAL_ENERGY / (energy + 1));
        }
    }

    /** The images to compare. The mask is −1 where a pixel counts, and 0 where it does not. */
    @SuppressWarnings("ArrayRecordComponent") // The arrays are only lent.
    record Pair(short[] earlier, short[] later, short[] mask) {}

    private final int width;
    private final int height;
    private final SquaredDifferences kernel;

    /** The part of the later image that is compared. */
    private int left;

    private int top;
    private int columns;
    private int rows;
    private int maskShift;

    TileMatcher(int width, int height) {
        this.width = width;
        this.height = height;
        kernel = new SquaredDifferences(width + DetailImage.BLOCK);
    }

    int mostTiles() {
        return Math.ceilDiv(width, TILE) * Math.ceilDiv(height, TILE);
    }

    /** Chooses the pixels that are compared under this shift and those next to it. False if there are too few. */
    boolean overlap(int x, int y) {
        int border = DetailImage.BORDER + 1;
        left = border + Math.max(0, x);
        top = border + Math.max(0, y);
        columns = width - 2 * border - Math.abs(x);
        rows = height - 2 * border - Math.abs(y);
        maskShift = y * width + x;
        return columns >= width / 3 && rows >= height / 3;
    }

    int tiles() {
        return Math.ceilDiv(columns, TILE) * Math.ceilDiv(rows, TILE);
    }

    /** Compares all of the overlap, and writes each tile's sum of squared differences. */
    Match compare(Pair pair, int x, int y, int[] tileSums) {
        int tile = 0;
        long difference = 0;
        long energy = 0;
        for (int band = 0; band < rows; band += TILE) {
            run(pair, top + band, 1, Math.min(TILE, rows - band), y * width + x);
            for (int first = 0; first < columns; first += TILE) {
                tileSums[tile] = kernel.difference(first, Math.min(columns, first + TILE));
                difference += tileSums[tile++];
            }
            energy += kernel.energy(0, columns);
        }
        return new Match(difference, energy);
    }

    /** The correlation of a few rows from all over the overlap. */
    double sample(Pair pair, int x, int y) {
        int count = Math.min(TILE, rows);
        int pitch = rows / count;
        run(pair, top + (rows - 1 - (count - 1) * pitch) / 2, pitch, count, y * width + x);
        int energy = kernel.energy(0, columns);
        return energy == 0 ? 0 : 1 - (double) kernel.difference(0, columns) / energy;
    }

    private void run(Pair pair, int firstRow, int pitch, int count, int shift) {
        int padded = Math.ceilDiv(columns, DetailImage.BLOCK) * DetailImage.BLOCK;
        kernel.select(firstRow * width + left, pitch * width, count, padded);
        kernel.run(pair.earlier, pair.later, shift, pair.mask, maskShift);
    }
}
