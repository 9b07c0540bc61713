package org.secchi.kernel;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

/** Bilinear enlargement of a map that has one value for each cell of 16x16 pixels, placed at the cell's centre. */
public final class Interpolate {
    public static final int CELL = 16;

    private static final int FRACTION = 5;
    private static final int WHOLE = 1 << FRACTION;

    private Interpolate() {}

    /**
     * Enlarges one row of cells to {@code width} pixels. It runs on one row of a picture in sixteen, so it is plain code.
     */
    public static void across(short[] cells, int first, int cellCount, short[] out, int width) {
        for (int cell = -1; cell < cellCount; cell++) {
            int left = cells[first + Math.max(cell, 0)];
            int rise = cells[first + Math.min(cell + 1, cellCount - 1)] - left;
            int start = cell * CELL + CELL / 2;
            int end = Math.min(start + CELL, width);
            for (int x = Math.max(start, 0); x < end; x++) {
                out[x] = (short) (left + ((rise * (2 * (x - start) + 1) + WHOLE / 2) >> FRACTION));
            }
        }
    }

    /**
     * The row that lies {@code step} pixels (0 to 15) past the centre of the upper cell. The two rows must differ by
     * less than 2^15.
     */
    public static void down(short[] upper, short[] lower, int step, short[] out, int count) {
        scalar(upper, lower, step, out, Simd.ON ? Vectors.run(upper, lower, step, out, count) : 0, count);
    }

    static void scalar(short[] upper, short[] lower, int step, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short) (upper[i] + (((lower[i] - upper[i]) * (2 * step + 1) + WHOLE / 2) >> FRACTION));
        }
    }

    private static final class Vectors {
        static int run(short[] upper, short[] lower, int step, short[] out, int count) {
            short phase = (short) (2 * step + 1);
            int end = Lanes.SHORTS.loopBound(count);
            for (int i = 0; i < end; i += Lanes.SHORTS.length()) {
                ShortVector start = ShortVector.fromArray(Lanes.SHORTS, upper, i);
                ShortVector rise = ShortVector.fromArray(Lanes.SHORTS, lower, i).sub(start);
                // The high and low bits are multiplied apart, since the whole product needs more than 16 bits.
                ShortVector high = rise.lanewise(VectorOperators.ASHR, FRACTION).mul(phase);
                ShortVector low = rise.and((short) (WHOLE - 1))
                        .mul(phase)
                        .add((short) (WHOLE / 2))
                        .lanewise(VectorOperators.ASHR, FRACTION);
                start.add(high).add(low).intoArray(out, i);
            }
            return end;
        }
    }
}
