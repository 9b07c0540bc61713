package org.secchi.enhance.grade;

import org.secchi.frame.Format;
import org.secchi.kernel.Interpolate;

/** Gives a map of 16x16 cells as rows of full-resolution fixed-point values. Ask for the rows from the top down. */
public final class MapRows {
    private static final int CELL = Interpolate.CELL;

    private final int width;
    private final int columns;
    private final int rows;
    private final short[] cells;
    private final short[] row;
    private short[] upper;
    private short[] lower;

    public MapRows(Format format) {
        width = format.width();
        columns = Math.ceilDiv(width, CELL);
        rows = Math.ceilDiv(format.height(), CELL);
        cells = new short[columns * rows];
        row = new short[width];
        upper = new short[width];
        lower = new short[width];
    }

    /** Starts a pass over the map's values, each as (value + offset)·scale. */
    public void load(Grid map, float offset, float scale) {
        float[] values = map.values();
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (short) Math.round((values[i] + offset) * scale);
        }
        Interpolate.across(cells, 0, columns, upper, width);
        Interpolate.across(cells, 0, columns, lower, width);
    }

    /** The array is overwritten by the next call. */
    public short[] row(int y) {
        int step = (y + CELL / 2) % CELL;
        if (step == 0) {
            short[] spare = upper;
            upper = lower;
            lower = spare;
            Interpolate.across(cells, Math.min((y + CELL / 2) / CELL, rows - 1) * columns, columns, lower, width);
        }
        Interpolate.down(upper, lower, step, row, width);
        return row;
    }
}
