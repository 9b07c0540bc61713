package org.secchi.enhance.snow;

import org.secchi.frame.Plane;
import org.secchi.kernel.filter.Downsample;
import org.secchi.kernel.filter.Upsample;
import org.secchi.kernel.morphology.Extremes;

/** Halves and doubles the size of maps any number of times, a row at a time. */
final class Resampler {
    /** What becomes of a block of 2×2. */
    enum Pooling {
        MEAN,
        MAXIMUM
    }

    private static final int MOST_HALVINGS = 8;

    private final byte[][] upper = new byte[MOST_HALVINGS][];
    private final byte[][] lower = new byte[MOST_HALVINGS][];
    private final byte[] row;

    Resampler(int widest) {
        row = newRow(widest);
        for (int i = 0; i < MOST_HALVINGS; i++) {
            upper[i] = newRow(widest);
            lower[i] = newRow(widest);
        }
    }

    /** A row with room for whole vectors, so that no kernel has a tail. */
    static byte[] newRow(int width) {
        return new byte[inWholeVectors(width + 1)];
    }

    static int inWholeVectors(int width) {
        return Math.ceilDiv(width, LevelMap.ALIGNMENT) * LevelMap.ALIGNMENT;
    }

    /** Halves the plane so many times across, and at least as many down. The extra halvings down skip rows. */
    LevelMap reduce(Plane in, int across, int down, Pooling pooling, LevelMap out) {
        int skip = down - across;
        return reduce(
                (y, into) -> in.readRow(Math.min(y << skip, in.height() - 1), into), in.width(), across, pooling, out);
    }

    LevelMap reduce(LevelMap in, int halvings, Pooling pooling, LevelMap out) {
        return reduce((y, into) -> in.readRow(Math.min(y, in.height - 1), into), in.width, halvings, pooling, out);
    }

    private interface Rows {
        void read(int y, byte[] into);
    }

    private LevelMap reduce(Rows in, int width, int halvings, Pooling pooling, LevelMap out) {
        for (int y = 0; y < out.height; y++) {
            readReduced(in, width, halvings, pooling, y, row);
            out.writeRow(y, row);
        }
        return out;
    }

    private void readReduced(Rows in, int width, int halvings, Pooling pooling, int y, byte[] into) {
        if (halvings == 0) {
            in.read(y, into);
            return;
        }
        byte[] first = upper[halvings - 1];
        byte[] second = lower[halvings - 1];
        readReduced(in, width, halvings - 1, pooling, 2 * y, first);
        readReduced(in, width, halvings - 1, pooling, 2 * y + 1, second);
        int length = Math.ceilDiv(width, 1 << (halvings - 1));
        first[length] = first[length - 1];
        second[length] = second[length - 1];
        if (pooling == Pooling.MEAN) {
            Downsample.run(first, second, into, inWholeVectors(length));
        } else {
            Extremes.halve(first, second, into, inWholeVectors(length));
        }
    }

    LevelMap enlarge(LevelMap in, int doublings, LevelMap out) {
        for (int y = 0; y < out.height; y++) {
            if (y % (1 << doublings) == 0) {
                readResized(in, y >> doublings, doublings, out.width, row);
            }
            out.writeRow(y, row);
        }
        return out;
    }

    /** Reads a row, doubled so many times to the given width. For −1 it is halved. */
    void readResized(LevelMap in, int y, int doublings, int width, byte[] into) {
        if (doublings == 0) {
            in.readRow(y, into);
        } else if (doublings < 0) {
            readReduced((_, to) -> in.readRow(y, to), in.width, 1, Pooling.MAXIMUM, 0, into);
        } else {
            byte[] narrower = upper[doublings - 1];
            readResized(in, y, doublings - 1, Math.ceilDiv(width, 2), narrower);
            Upsample.run(narrower, into, inWholeVectors(width));
        }
    }
}
