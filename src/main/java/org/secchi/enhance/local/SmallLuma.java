package org.secchi.enhance.local;

import java.util.Arrays;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.statistics.Accumulate;

/**
 * A frame's stored luma, averaged over about 9,000 square cells. Averaging leaves little noise, so a shape of less than
 * one level still shows here.
 */
public final class SmallLuma {
    private static final int CELLS = 128 * 72;

    /** A large cell is sampled in about so many of its rows. */
    private static final int ROWS_PER_CELL = 5;

    final int cell;
    final int columns;
    final int rows;
    final float[] levels;
    private final Format format;
    private final LumaReader reader;
    private final short[] columnSums;
    private final int rowStep;
    private final float[] before;
    private final float[] after;

    public SmallLuma(Format format) {
        this.format = format;
        cell = (int) Math.max(2, Math.round(Math.sqrt((double) format.width() * format.height() / CELLS)));
        columns = Math.ceilDiv(format.width(), cell);
        rows = Math.ceilDiv(format.height(), cell);
        levels = new float[columns * rows];
        before = new float[levels.length];
        after = new float[levels.length];
        reader = new LumaReader(format);
        columnSums = new short[format.width()];
        rowStep = Math.max(1, cell / ROWS_PER_CELL);
    }

    void take(Frame frame) {
        int width = format.width();
        for (int row = 0; row < rows; row++) {
            Arrays.fill(columnSums, (short) 0);
            int bottom = Math.min(format.height(), (row + 1) * cell);
            int count = 0;
            for (int y = Math.min(bottom - 1, row * cell + rowStep / 2); y < bottom; y += rowStep, count++) {
                Accumulate.run(reader.read(frame, y), columnSums, width);
            }
            for (int column = 0; column < columns; column++) {
                int left = column * cell;
                int right = Math.min(width, left + cell);
                int sum = 0;
                for (int x = left; x < right; x++) {
                    sum += columnSums[x];
                }
                levels[row * columns + column] = (float) sum / (count * (right - left));
            }
        }
    }

    /** The standard deviation that independent noise of 1 in each pixel has in a cell. */
    double noiseShare() {
        return 1 / Math.sqrt((double) cell * Math.ceilDiv(cell, rowStep));
    }

    /** Replaces each value of a grid of this size by the mean of its 3x3 neighbours. The edges are repeated. */
    void blur(float[] values) {
        copyRowsAround(values);
        average(values);
        copyColumnsAround(values);
        average(values);
    }

    /** The neighbours are copied first, since the compiler vectorizes only loops whose arrays have the same index. */
    private void copyRowsAround(float[] values) {
        System.arraycopy(values, 0, before, 0, columns);
        System.arraycopy(values, 0, before, columns, values.length - columns);
        System.arraycopy(values, columns, after, 0, values.length - columns);
        System.arraycopy(values, values.length - columns, after, values.length - columns, columns);
    }

    private void copyColumnsAround(float[] values) {
        System.arraycopy(values, 0, before, 1, values.length - 1);
        System.arraycopy(values, 1, after, 0, values.length - 1);
        for (int first = 0; first < values.length; first += columns) {
            before[first] = values[first];
            after[first + columns - 1] = values[first + columns - 1];
        }
    }

    private void average(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] + before[i] + after[i]) * (1f / 3);
        }
    }
}
