package org.secchi.kernel;

import java.util.Arrays;

/** A coarse map whose cells divide a frame evenly, enlarged bilinearly to its pixels one row at a time. */
public final class SmoothRows {
    private final int height;
    private final int columns;
    private final int rows;
    private final int quarter;
    private final float[] cells;

    /** The first pixel past the centre of each cell, and how far each pixel lies towards the next centre. */
    private final int[] starts;

    private final float[] shares;
    private final float[] upper;
    private final float[] rise;
    private int upperRow = -1;
    private float share;

    /** It reads the cells from the array, row by row, whenever a pass starts at row 0. */
    public SmoothRows(int width, int height, int columns, float[] cells) {
        this.height = height;
        this.columns = columns;
        this.cells = cells;
        rows = cells.length / columns;
        starts = new int[columns + 1];
        shares = new float[width];
        quarter = Math.ceilDiv(width, 4);
        upper = new float[4 * quarter];
        rise = new float[4 * quarter];
        for (int x = 0; x < width; x++) {
            float position = position(x, width, columns);
            shares[x] = position - (int) position;
            Arrays.fill(starts, (int) position + 1, starts.length, x + 1);
        }
    }

    private static float position(int pixel, int pixels, int cells) {
        return Math.clamp((pixel + 0.5f) * cells / pixels - 0.5f, 0f, cells - 1f);
    }

    /** Call for each row of pixels from the top down. */
    public void moveTo(int y) {
        float position = position(y, height, rows);
        share = position - (int) position;
        if (y > 0 && (int) position == upperRow) {
            return;
        }
        upperRow = (int) position;
        int above = upperRow * columns;
        int below = Math.min(upperRow + 1, rows - 1) * columns;
        for (int column = 0; column < columns; column++) {
            int next = Math.min(column + 1, columns - 1);
            float left = cells[above + column];
            float right = cells[above + next];
            fill(upper, column, left, right);
            fill(rise, column, cells[below + column] - left, cells[below + next] - right);
        }
    }

    private void fill(float[] row, int column, float left, float right) {
        int end = starts[column + 1];
        for (int x = starts[column]; x < end; x++) {
            row[indexOf(x)] = left + shares[x] * (right - left);
        }
    }

    /** Every fourth pixel stands in a row, as {@link Relight} takes them. */
    int indexOf(int x) {
        return (x & 3) * quarter + (x >> 2);
    }

    float at(int x) {
        return rise[indexOf(x)] * share + upper[indexOf(x)];
    }

    float[] upper() {
        return upper;
    }

    float[] rise() {
        return rise;
    }

    float share() {
        return share;
    }
}
