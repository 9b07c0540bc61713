package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ShortVector;

/** Bilinear enlargement of a map that has one value for each cell of 16x16 pixels, placed at the cell's centre. */
public final class Interpolate {
    public static final int CELL = 16;

    static final int FRACTION = 5;
    static final int WHOLE = 1 << FRACTION;

    /** Room for the copies at both ends, and for the widest vector to be loaded at the last cell. */
    private static final int PADDING = 2 + 128;

    private Interpolate() {}

    /** The number of entries that {@link #across} needs in its row of cells. */
    static int paddedCells(int width) {
        return width / CELL + PADDING;
    }

    /**
     * Enlarges one row of cells to {@code width} pixels. The row's first cell stands at {@code first + 1}, with a copy of
     * it before it and copies of the last cell after that one. Neighbours must differ by less than 2^15.
     */
    static void across(short[] cells, int first, short[] out, int width) {
        scalarAcross(cells, first, out, Simd.ON ? Vectors.across(cells, first, out, width) : 0, width);
    }

    static void scalarAcross(short[] cells, int first, short[] out, int from, int to) {
        for (int x = from; x < to; x++) {
            int left = first + (x + CELL / 2) / CELL;
            out[x] = between(cells[left], cells[left + 1], (x + CELL / 2) % CELL);
        }
    }

    /**
     * The row that lies {@code step} pixels (0 to 15) past the centre of the upper cell. The two rows must differ by
     * less than 2^15.
     */
    static void down(short[] upper, short[] lower, int step, short[] out, int count) {
        scalarDown(upper, lower, step, out, Simd.ON ? Vectors.down(upper, lower, step, out, count) : 0, count);
    }

    static void scalarDown(short[] upper, short[] lower, int step, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = between(upper[i], lower[i], step);
        }
    }

    static short between(int start, int finish, int step) {
        return (short) (start + (((finish - start) * (2 * step + 1) + WHOLE / 2) >> FRACTION));
    }

    /** The high and the low bits of each rise are multiplied apart, since the whole product needs more than 16 bits. */
    private static final class Vectors {
        /** Each pixel's distance from the centre of the cell before the first, for one vector and one cell more. */
        private static final short[] DISTANCES = new short[SHORTS.length() + CELL];

        static {
            for (int x = 0; x < DISTANCES.length; x++) {
                DISTANCES[x] = (short) (x + CELL / 2);
            }
        }

        static int across(short[] cells, int first, short[] out, int width) {
            int end = SHORTS.loopBound(width);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector distance = ShortVector.fromArray(SHORTS, DISTANCES, i & (CELL - 1));
                ShortVector cell = distance.lanewise(LSHR, FRACTION - 1);
                ShortVector phase =
                        distance.and((short) (CELL - 1)).lanewise(LSHL, 1).add((short) 1);
                ShortVector start = cell.selectFrom(ShortVector.fromArray(SHORTS, cells, first + i / CELL));
                ShortVector rise = cell.selectFrom(ShortVector.fromArray(SHORTS, cells, first + i / CELL + 1))
                        .sub(start);
                ShortVector high = rise.lanewise(ASHR, FRACTION).mul(phase);
                ShortVector low = rise.and((short) (WHOLE - 1)).mul(phase).add((short) (WHOLE / 2));
                start.add(high).add(low.lanewise(ASHR, FRACTION)).intoArray(out, i);
            }
            return end;
        }

        static int down(short[] upper, short[] lower, int step, short[] out, int count) {
            short phase = (short) (2 * step + 1);
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector start = ShortVector.fromArray(SHORTS, upper, i);
                ShortVector rise = ShortVector.fromArray(SHORTS, lower, i).sub(start);

                ShortVector high = rise.lanewise(ASHR, FRACTION).mul(phase);
                ShortVector low = rise.and((short) (WHOLE - 1))
                        .mul(phase)
                        .add((short) (WHOLE / 2))
                        .lanewise(ASHR, FRACTION);
                start.add(high).add(low).intoArray(out, i);
            }
            return end;
        }
    }
}
