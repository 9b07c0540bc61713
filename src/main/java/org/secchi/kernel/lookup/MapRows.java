package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;
import org.secchi.kernel.Rounding;

/**
 * A coarse map with a value at the centre of each cell, enlarged bilinearly to a frame's pixels one row at a time, in
 * 16-bit fixed point. A row holds its even pixels first and then its odd ones, which is how the kernels take them.
 */
public final class MapRows {
    /** Room for the widest vector to be loaded at the last cell. */
    private static final int PADDING = 129;

    private static final int FRACTION = 8;

    private final int columns;
    private final int rows;
    private final double cellHeight;
    private final boolean shared;
    private final int half;
    private final boolean takesVectors;
    private final short[] cells;

    /** For each position in a row, the cell whose centre is to its left, and its share of the way to the next centre. */
    private final short[] cellOf;

    private final short[] shares;
    private final short[] row;

    /** The two rows of cells around the current row of pixels, at full width. */
    private short[] upper;

    private short[] lower;
    private int upperRow;

    /** With square cells of this side, of which the last in a row or column may be partial. */
    public MapRows(int width, int height, int cell, boolean shared) {
        this(width, Math.ceilDiv(width, cell), Math.ceilDiv(height, cell), cell, cell, shared);
    }

    /** A map that changes slowly enough may be {@code shared}: each 2x2 pixels then have one value. */
    public MapRows(int width, int columns, int rows, double cellWidth, double cellHeight, boolean shared) {
        this.columns = columns;
        this.rows = rows;
        this.cellHeight = cellHeight;
        this.shared = shared;
        half = Math.ceilDiv(width, 2);
        // One vector of cells must cover one vector of positions.
        takesVectors = cellWidth >= 2;
        cells = new short[columns * rows + PADDING];
        row = new short[shared ? half : 2 * half];
        upper = row.clone();
        lower = row.clone();
        cellOf = row.clone();
        shares = row.clone();
        for (int i = 0; i < row.length; i++) {
            int position = position(2 * (i % half) + (shared ? 1 : i < half ? 0.5 : 1.5), cellWidth, columns);
            cellOf[i] = (short) (position >> FRACTION);
            shares[i] = (short) (position & 0xFF);
        }
    }

    private static int position(double place, double cell, int cells) {
        return (int) (Math.clamp(place / cell - 0.5, 0, cells - 1) * (1 << FRACTION) + 0.5);
    }

    /** Starts a pass over the cells' values, each as (value + offset)·scale. Neighbours must differ by less than 2^15. */
    public void load(float[] values, float offset, float scale) {
        for (int i = 0; i < columns * rows; i++) {
            cells[i] = (short) Rounding.of((values[i] + offset) * scale);
        }
        upperRow = -2;
    }

    /** Call for each row of pixels from the top down. */
    public void moveTo(int y) {
        if (shared && (y & 1) == 1) {
            return;
        }
        int position = position(y + (shared ? 1 : 0.5), cellHeight, rows);
        int above = position >> FRACTION;
        if (above != upperRow) {
            if (above != upperRow + 1) {
                across(above, lower);
            }
            short[] spare = upper;
            upper = lower;
            lower = spare;
            across(Math.min(above + 1, rows - 1), lower);
            upperRow = above;
        }
        int share = position & 0xFF;
        for (int i = Kernel.MAP_ROWS.isReady() ? Vectors.down(upper, lower, (short) share, row) : 0;
                i < row.length;
                i++) {
            row[i] = between(upper[i], lower[i], share);
        }
    }

    private void across(int cellRow, short[] out) {
        int first = cellRow * columns;
        for (int start = 0; start < out.length; start += half) {
            int done = takesVectors && Kernel.MAP_ROWS.isReady()
                    ? Vectors.across(cells, first, cellOf, shares, out, start, half)
                    : 0;
            for (int i = start + done; i < start + half; i++) {
                out[i] = between(cells[first + cellOf[i]], cells[first + cellOf[i] + 1], shares[i]);
            }
        }
    }

    private static short between(int start, int finish, int share) {
        return (short) (start + (((short) (finish - start) * share + 128) >> FRACTION));
    }

    short[] row() {
        return row;
    }

    /** Where the odd pixels start in the row. */
    int odd() {
        return shared ? 0 : half;
    }

    public short at(int x) {
        return row[(x & 1) * odd() + (x >> 1)];
    }

    /** The high and the low byte of each difference are multiplied separately, since the whole product needs more than 16 bits. */
    private static final class Vectors {
        static int across(short[] cells, int first, short[] cellOf, short[] shares, short[] out, int from, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = from; i < from + end; i += SHORTS.length()) {
                ShortVector cell = ShortVector.fromArray(SHORTS, cellOf, i).sub(cellOf[i]);
                ShortVector share = ShortVector.fromArray(SHORTS, shares, i);
                ShortVector start = cell.selectFrom(ShortVector.fromArray(SHORTS, cells, first + cellOf[i]));
                ShortVector rise = cell.selectFrom(ShortVector.fromArray(SHORTS, cells, first + cellOf[i] + 1))
                        .sub(start);
                ShortVector low =
                        rise.and((short) 0xFF).mul(share).add((short) 128).lanewise(LSHR, FRACTION);
                start.add(rise.lanewise(ASHR, FRACTION).mul(share)).add(low).intoArray(out, i);
            }
            return end;
        }

        static int down(short[] upper, short[] lower, short share, short[] out) {
            int end = SHORTS.loopBound(out.length);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector start = ShortVector.fromArray(SHORTS, upper, i);
                ShortVector rise = ShortVector.fromArray(SHORTS, lower, i).sub(start);
                ShortVector low =
                        rise.and((short) 0xFF).mul(share).add((short) 128).lanewise(LSHR, FRACTION);
                start.add(rise.lanewise(ASHR, FRACTION).mul(share)).add(low).intoArray(out, i);
            }
            return end;
        }
    }
}
