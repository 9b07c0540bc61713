package org.secchi.motion;

import java.util.Arrays;
import org.secchi.frame.Plane;
import org.secchi.kernel.filter.BandPass;
import org.secchi.kernel.statistics.Accumulate;

/** Averages a plane down by a power of two, and keeps the fractions of levels. */
final class Downscaler {
    /** Levels are held in these steps, in which white is just under {@link BandPass#GREATEST}. */
    static final int STEPS = 32;

    /** Of the rows that make one small row, only so many are read. */
    private static final int MOST_ROWS = 4;

    final int scale;
    final int width;
    final int height;
    private final short[] levels;
    private final byte[] row;
    private final short[] sums;

    Downscaler(int planeWidth, int planeHeight, int longestSide) {
        scale = Integer.highestOneBit(2 * Math.ceilDiv(Math.max(planeWidth, planeHeight), longestSide) - 1);
        width = planeWidth / scale;
        height = planeHeight / scale;
        levels = new short[width * height];
        row = new byte[planeWidth];
        sums = new short[width * scale];
    }

    /** The result holds until the next call. */
    short[] run(Plane plane) {
        int rows = Math.min(MOST_ROWS, scale);
        for (int y = 0; y < height; y++) {
            Arrays.fill(sums, (short) 0);
            for (int i = 0; i < rows; i++) {
                plane.readRow(y * scale + i * scale / rows, row);
                Accumulate.run(row, sums, sums.length);
            }
            multiply(sums, STEPS / rows);
            for (int times = scale / 2; times > 0; times /= 2) {
                BandPass.halve(sums, width * times);
            }
            System.arraycopy(sums, 0, levels, y * width, width);
        }
        return levels;
    }

    private static void multiply(short[] samples, int factor) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (samples[i] * factor);
        }
    }
}
