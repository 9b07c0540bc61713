package org.secchi.motion;

import java.util.Arrays;
import org.secchi.frame.Plane;
import org.secchi.kernel.filter.BandPass;
import org.secchi.kernel.statistics.Accumulate;

/** A plane's detail at two sizes: a fine one of at most 256 pixels a side, and a coarse one at a quarter of that. */
final class DetailPyramid {
    static final int COARSE_SCALE = 4;

    private static final int LONGEST_SIDE = 256;

    /** Of the rows that make one fine row, only so many are read. */
    private static final int MOST_ROWS = 4;

    /** Levels are held in these steps, in which white is just under {@link BandPass#GREATEST}. */
    private static final int STEPS = 32;

    /** The plane's pixels along each side of a fine one. It is a power of two. */
    final int scale;

    final DetailImage fine;
    final DetailImage coarse;
    private final short[] fineLevels;
    private final short[] coarseLevels;
    private final byte[] row;
    private final short[] sums;

    DetailPyramid(int width, int height) {
        scale = Integer.highestOneBit(2 * Math.ceilDiv(Math.max(width, height), LONGEST_SIDE) - 1);
        fine = new DetailImage(width / scale, height / scale);
        coarse = new DetailImage(fine.width / COARSE_SCALE, fine.height / COARSE_SCALE);
        fineLevels = new short[fine.width * fine.height];
        coarseLevels = new short[coarse.width * coarse.height];
        row = new byte[width];
        sums = new short[width];
    }

    boolean hasFine() {
        return DetailImage.fits(fine.width, fine.height);
    }

    boolean hasCoarse() {
        return DetailImage.fits(coarse.width, coarse.height);
    }

    void take(Plane plane) {
        for (int y = 0; y < fine.height; y++) {
            reduceToFine(plane, y);
        }
        if (hasCoarse()) {
            for (int y = 0; y < coarse.height; y++) {
                reduceToCoarse(y);
            }
            coarse.take(coarseLevels);
        }
        fine.take(fineLevels);
    }

    private void reduceToFine(Plane plane, int y) {
        int rows = Math.min(MOST_ROWS, scale);
        Arrays.fill(sums, (short) 0);
        for (int i = 0; i < rows; i++) {
            plane.readRow(y * scale + i * scale / rows, row);
            Accumulate.run(row, sums, fine.width * scale);
        }
        int gain = STEPS / rows;
        for (int x = 0; x < sums.length; x++) {
            sums[x] = (short) (sums[x] * gain);
        }
        for (int times = scale / 2; times > 0; times /= 2) {
            BandPass.halve(sums, fine.width * times);
        }
        System.arraycopy(sums, 0, fineLevels, y * fine.width, fine.width);
    }

    private void reduceToCoarse(int y) {
        int top = y * COARSE_SCALE * fine.width;
        int down = fine.width;
        for (int x = 0; x < fine.width; x++) {
            int at = top + x;
            sums[x] = (short)
                    ((fineLevels[at] + fineLevels[at + down] + fineLevels[at + 2 * down] + fineLevels[at + 3 * down])
                            >> 2);
        }
        BandPass.halve(sums, 2 * coarse.width);
        BandPass.halve(sums, coarse.width);
        System.arraycopy(sums, 0, coarseLevels, y * coarse.width, coarse.width);
    }
}
