package org.secchi.kernel.warp;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;
import org.secchi.kernel.Simd;

/**
 * Reads a plane along a slanted line, from the nearest row above it. Such a line is a series of short runs of rows. Each is
 * copied as one whole vector, whose surplus the next run overwrites, so nothing has to be gathered.
 */
final class SlantedRows {
    /** No vector has more 16-bit lanes, so arrays end with so many to spare. */
    static final int SLACK = 128;

    /** 8-bit levels are raised by so many bits. */
    static final int EXTRA_BITS = 2;

    private static final int LONGEST_RUN = Simd.BITS >= 128 ? Simd.BITS / Short.SIZE : SLACK;

    /** For each column, how far the line lies below the row that is read, as a {@link FourTaps#position}. */
    final short[] fractions;

    private final int stride;
    private final int[] runOfColumn;
    private final int[] runColumns;
    private final int[] runOffsets;
    private int firstRun;
    private int endRun;

    SlantedRows(int stride) {
        this.stride = stride;
        fractions = new short[stride + SLACK];
        runOfColumn = new int[stride];
        runColumns = new int[stride + 1];
        runOffsets = new int[stride];
    }

    /** Sets how many rows the line falls with each column. */
    void setSlope(double slope) {
        int runs = 0;
        int lastRow = 0;
        for (int column = 0; column < stride; column++) {
            int position = (int) Math.round(slope * column * FourTaps.ONE);
            int row = position >> FourTaps.POSITION_BITS;
            if (column == 0 || row != lastRow || column - runColumns[runs - 1] == LONGEST_RUN) {
                runColumns[runs] = column;
                runOffsets[runs++] = row * stride + column;
            }
            fractions[column] = (short) (position & (FourTaps.ONE - 1));
            runOfColumn[column] = runs - 1;
            lastRow = row;
        }
        runColumns[runs] = stride;
    }

    /** Chooses the columns to read. Where the line leaves the plane, they get levels that mean nothing. */
    void select(int from, int to) {
        firstRun = runOfColumn[Math.max(0, from)];
        endRun = runOfColumn[Math.min(stride, to) - 1] + 1;
    }

    /** Reads the line that starts in this row. */
    void run(byte[] plane, int row, short[] out) {
        if (Kernel.WARP.isReady()) {
            Vectors.bytes(this, plane, row * stride, out);
        } else {
            scalar(plane, row, out);
        }
    }

    void scalar(byte[] plane, int row, short[] out) {
        for (int run = firstRun; run < endRun; run++) {
            int at = start(run, row * stride, plane.length) - runColumns[run];
            for (int column = runColumns[run]; column < runColumns[run + 1]; column++) {
                out[column] = (short) ((plane[at + column] & 0xFF) << EXTRA_BITS);
            }
        }
    }

    /** The same at a high bit depth. The greatest level is one less than a power of two. */
    void run(short[] plane, int greatest, int row, short[] out) {
        if (Kernel.WARP.isReady()) {
            Vectors.words(this, plane, (short) greatest, row * stride, out);
        } else {
            scalar(plane, greatest, row, out);
        }
    }

    void scalar(short[] plane, int greatest, int row, short[] out) {
        for (int run = firstRun; run < endRun; run++) {
            int at = start(run, row * stride, plane.length) - runColumns[run];
            for (int column = runColumns[run]; column < runColumns[run + 1]; column++) {
                out[column] = (short) (plane[at + column] & greatest);
            }
        }
    }

    private int start(int run, int rowStart, int length) {
        return Math.max(0, Math.min(length - SLACK, rowStart + runOffsets[run]));
    }

    private static final class Vectors {
        static void bytes(SlantedRows line, byte[] plane, int rowStart, short[] out) {
            for (int run = line.firstRun, end = line.endRun; run < end; run++) {
                ByteVector levels = ByteVector.fromArray(NARROW, plane, line.start(run, rowStart, plane.length));
                ((ShortVector) levels.convertShape(ZERO_EXTEND_B2S, SHORTS, 0))
                        .lanewise(LSHL, EXTRA_BITS)
                        .intoArray(out, line.runColumns[run]);
            }
        }

        static void words(SlantedRows line, short[] plane, short greatest, int rowStart, short[] out) {
            for (int run = line.firstRun, end = line.endRun; run < end; run++) {
                ShortVector.fromArray(SHORTS, plane, line.start(run, rowStart, plane.length))
                        .and(greatest)
                        .intoArray(out, line.runColumns[run]);
            }
        }
    }
}
