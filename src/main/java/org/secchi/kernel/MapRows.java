package org.secchi.kernel;

/** A map of 16x16 cells in fixed point, enlarged to a frame's pixels one row at a time. */
public final class MapRows {
    private static final int CELL = Interpolate.CELL;

    private final int width;
    private final int columns;
    private final int rows;
    private final int stride;
    private final short[] cells;

    /** The two rows of cells around the current row of pixels, at full width. */
    private short[] upper;

    private short[] lower;
    private int step;

    public MapRows(int width, int height) {
        this.width = width;
        columns = Math.ceilDiv(width, CELL);
        rows = Math.ceilDiv(height, CELL);
        stride = Interpolate.paddedCells(width);
        cells = new short[stride * rows];
        upper = new short[width];
        lower = new short[width];
    }

    /** Starts a pass over the cells' values, each as (value + offset)·scale. */
    public void load(float[] values, float offset, float scale) {
        for (int y = 0; y < rows; y++) {
            int first = y * stride;
            for (int x = 0; x < columns; x++) {
                cells[first + 1 + x] = (short) Math.round((values[y * columns + x] + offset) * scale);
            }
            cells[first] = cells[first + 1];
            cells[first + columns + 1] = cells[first + columns];
        }
        Interpolate.across(cells, 0, upper, width);
        Interpolate.across(cells, 0, lower, width);
    }

    /** Call for each row of pixels from the top down. */
    public void moveTo(int y) {
        step = (y + CELL / 2) % CELL;
        if (step == 0) {
            short[] spare = upper;
            upper = lower;
            lower = spare;
            Interpolate.across(cells, Math.min((y + CELL / 2) / CELL, rows - 1) * stride, lower, width);
        }
    }

    public void fill(short[] row) {
        Interpolate.down(upper, lower, step, row, width);
    }

    short[] upper() {
        return upper;
    }

    short[] lower() {
        return lower;
    }

    int step() {
        return step;
    }
}
