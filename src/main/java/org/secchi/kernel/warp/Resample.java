package org.secchi.kernel.warp;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.SHORTS;
import static org.secchi.kernel.warp.FourTaps.GREATEST_FOR_VECTORS;
import static org.secchi.kernel.warp.FourTaps.ONE;
import static org.secchi.kernel.warp.FourTaps.PHASES;
import static org.secchi.kernel.warp.FourTaps.PHASE_BITS;
import static org.secchi.kernel.warp.FourTaps.POSITION_BITS;
import static org.secchi.kernel.warp.FourTaps.POSITION_TO_PHASE;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import org.secchi.kernel.Kernel;

/**
 * The warp's two passes of {@link FourTaps}. The vector loops have no scalar tail, and may run on into the arrays'
 * {@link SlantedRows#SLACK}.
 */
final class Resample {
    /** So many slanted rows make one. A column takes the first four or the last four. */
    static final int ROWS = 5;

    private final int width;

    /** Where each output column lies along the row, and the low 16 bits of that. */
    private final int[] positions;

    private final short[] wrappedPositions;

    Resample(int width) {
        this.width = width;
        positions = new int[width + SlantedRows.SLACK];
        wrappedPositions = new short[positions.length];
    }

    /** Sets the distance between output columns. It is at most 1, so that a vector's samples lie within one vector. */
    void setPitch(double pitch) {
        for (int x = 0; x < positions.length; x++) {
            positions[x] = (int) Math.round(pitch * Math.min(x, width - 1) * ONE);
            wrappedPositions[x] = (short) positions[x];
        }
    }

    /** Interpolates down each column, at its fraction plus the offset below the second row. */
    static void down(short[][] rows, short[] fractions, int offset, int greatest, short[] out, int from, int to) {
        if (greatest <= GREATEST_FOR_VECTORS && Kernel.WARP.isReady()) {
            Vectors.down(rows, fractions, (short) offset, (short) greatest, out, from, to);
        } else {
            scalarDown(rows, fractions, offset, greatest, out, from, to);
        }
    }

    static void scalarDown(short[][] rows, short[] fractions, int offset, int greatest, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int position = fractions[i] + offset;
            int top = position >> POSITION_BITS;
            out[i] =
                    FourTaps.at(position, rows[top][i], rows[top + 1][i], rows[top + 2][i], rows[top + 3][i], greatest);
        }
    }

    /** Interpolates along a row, from this position on. */
    void across(short[] row, int offset, int greatest, short[] out) {
        if (greatest <= GREATEST_FOR_VECTORS && Kernel.WARP.isReady()) {
            Vectors.across(this, row, offset, (short) greatest, out);
        } else {
            scalarAcross(row, offset, greatest, out);
        }
    }

    void scalarAcross(short[] row, int offset, int greatest, short[] out) {
        for (int i = 0; i < width; i++) {
            int position = positions[i] + offset;
            int at = position >> POSITION_BITS;
            out[i] = FourTaps.at(position, row[at - 1], row[at], row[at + 1], row[at + 2], greatest);
        }
    }

    /** Both loops end with the same interpolation, which cannot be shared, since no vector may be passed to a method. */
    private static final class Vectors {
        static void down(
                short[][] rows, short[] fractions, short offset, short greatest, short[] out, int from, int to) {
            short[] row0 = rows[0];
            short[] row1 = rows[1];
            short[] row2 = rows[2];
            short[] row3 = rows[3];
            short[] row4 = rows[4];
            for (int i = from; i < to; i += SHORTS.length()) {
                ShortVector position =
                        ShortVector.fromArray(SHORTS, fractions, i).add(offset);
                VectorMask<Short> lower = position.compare(GE, (short) ONE);
                ShortVector second = ShortVector.fromArray(SHORTS, row1, i);
                ShortVector third = ShortVector.fromArray(SHORTS, row2, i);
                ShortVector fourth = ShortVector.fromArray(SHORTS, row3, i);
                ShortVector start = second.blend(third, lower);
                ShortVector end = third.blend(fourth, lower);
                ShortVector rise = end.sub(start);
                ShortVector curvature = start.add(end)
                        .sub(ShortVector.fromArray(SHORTS, row0, i).blend(second, lower))
                        .sub(fourth.blend(ShortVector.fromArray(SHORTS, row4, i), lower));
                ShortVector phase = position.lanewise(LSHR, POSITION_TO_PHASE).and((short) (PHASES - 1));
                ShortVector bulge = phase.mul((short) -3)
                        .add((short) (3 * PHASES))
                        .mul(phase)
                        .add((short) 32)
                        .lanewise(ASHR, 6);
                rise.mul(phase)
                        .add(curvature.mul(bulge).lanewise(ASHR, 2))
                        .add((short) (PHASES / 2))
                        .lanewise(ASHR, PHASE_BITS)
                        .add(start)
                        .max((short) 0)
                        .min(greatest)
                        .intoArray(out, i);
            }
        }

        static void across(Resample pass, short[] row, int offset, short greatest, short[] out) {
            int[] positions = pass.positions;
            short[] wrapped = pass.wrappedPositions;
            for (int i = 0, width = pass.width; i < width; i += SHORTS.length()) {
                int first = (positions[i] + offset) >> POSITION_BITS;
                ShortVector position =
                        ShortVector.fromArray(SHORTS, wrapped, i).add((short) (offset - (first << POSITION_BITS)));
                ShortVector lanes = position.lanewise(LSHR, POSITION_BITS);
                ShortVector starts = ShortVector.fromArray(SHORTS, row, first);
                ShortVector ends = ShortVector.fromArray(SHORTS, row, first + 1);
                ShortVector start = lanes.selectFrom(starts);
                ShortVector rise = lanes.selectFrom(ends.sub(starts));
                ShortVector curvature = lanes.selectFrom(starts.add(ends)
                        .sub(ShortVector.fromArray(SHORTS, row, first - 1))
                        .sub(ShortVector.fromArray(SHORTS, row, first + 2)));
                ShortVector phase = position.lanewise(LSHR, POSITION_TO_PHASE).and((short) (PHASES - 1));
                ShortVector bulge = phase.mul((short) -3)
                        .add((short) (3 * PHASES))
                        .mul(phase)
                        .add((short) 32)
                        .lanewise(ASHR, 6);
                rise.mul(phase)
                        .add(curvature.mul(bulge).lanewise(ASHR, 2))
                        .add((short) (PHASES / 2))
                        .lanewise(ASHR, PHASE_BITS)
                        .add(start)
                        .max((short) 0)
                        .min(greatest)
                        .intoArray(out, i);
            }
        }
    }
}
