package org.secchi.kernel.warp;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Affine;
import org.secchi.frame.Plane;
import org.secchi.frame.Plane16;
import org.secchi.kernel.lookup.TenToEightBits;

/**
 * Rolls, shifts and enlarges planes of one size. An output row is a slanted line through the input. It is interpolated down
 * each of the input's columns, and then along the result, so all loads are contiguous. An instance serves one thread.
 */
public final class PlaneWarp {
    /** The plane is copied with its edge repeated so many times, for the taps that reach beyond it. */
    private static final int PADDING = 8;

    /** How far a corner may lie outside the plane, as it does in a chroma plane of odd size. */
    private static final double OVERHANG = 1.5;

    private final int width;
    private final int height;
    private final int stride;
    private final SlantedRows slanted;
    private final Resample resample;
    private final short[][] rows;
    private final short[] line;
    private final short[] levels;
    private final byte[] outputRow;
    private byte[] bytes = {};
    private short[] words = {};
    private boolean highDepth;
    private int greatest;
    private double slope;

    /** The padded row after the last that has been copied. */
    private int copiedRows;

    /** The slanted row after the last that {@link #rows} holds. */
    private int nextRow;

    public PlaneWarp(int width, int height) {
        this.width = width;
        this.height = height;
        stride = width + 2 * PADDING;
        slanted = new SlantedRows(stride);
        resample = new Resample(width);
        rows = new short[Resample.ROWS][stride + SlantedRows.SLACK];
        line = new short[stride + SlantedRows.SLACK];
        levels = new short[width + SlantedRows.SLACK];
        outputRow = new byte[width];
    }

    /**
     * Warps a plane of 8 bits.
     *
     * @param map from the output to the input. It must stay inside the input, not shrink it, and slant by 45° at most
     */
    public void run(Plane in, Affine map, Plane out) {
        start(map, false, 255 << SlantedRows.EXTRA_BITS);
        if (bytes.length == 0) {
            bytes = new byte[paddedLength()];
        }
        for (int y = 0; y < height; y++) {
            for (int last = lastRowFor(map, y); copiedRows <= last; copiedRows++) {
                int at = copiedRows * stride + PADDING;
                in.readRow(Math.clamp(copiedRows - PADDING, 0, height - 1), bytes, at);
                Arrays.fill(bytes, at - PADDING, at, bytes[at]);
                Arrays.fill(bytes, at + width, at + width + PADDING, bytes[at + width - 1]);
            }
            warpRow(map, y);
            writeEightBits(out, y);
        }
    }

    /**
     * The same at up to 16 bits. Above 10, it runs on scalar code.
     *
     * @param eightBits gets a copy of 10-bit levels, which saves reading them again
     */
    public void run(Plane16 in, int bits, Affine map, Plane16 out, @Nullable Plane eightBits) {
        start(map, true, (1 << bits) - 1);
        if (words.length == 0) {
            words = new short[paddedLength()];
        }
        for (int y = 0; y < height; y++) {
            for (int last = lastRowFor(map, y); copiedRows <= last; copiedRows++) {
                int at = copiedRows * stride + PADDING;
                long from = (long) Math.clamp(copiedRows - PADDING, 0, height - 1) * in.stride();
                MemorySegment.copy(in.data(), ValueLayout.JAVA_SHORT_UNALIGNED, from, words, at, width);
                Arrays.fill(words, at - PADDING, at, words[at]);
                Arrays.fill(words, at + width, at + width + PADDING, words[at + width - 1]);
            }
            warpRow(map, y);
            out.writeRow(y, levels);
            if (eightBits != null) {
                writeEightBits(eightBits, y);
            }
        }
    }

    private void writeEightBits(Plane out, int y) {
        TenToEightBits.run(levels, TenToEightBits.NEAREST, outputRow, width);
        out.writeRow(y, outputRow);
    }

    /** The last padded row that an output row needs. Rows are copied only then, so that they are still in the cache. */
    private int lastRowFor(Affine map, int y) {
        int last = (int) Math.max(map.y(0, y + 1), map.y(width, y + 1)) + 3 * PADDING;
        return Math.min(last, height + 2 * PADDING - 1);
    }

    /** Runs each vector loop on one row, and allocates nothing. */
    public static Runnable warmUpJob(int width) {
        PlaneWarp warp = new PlaneWarp(width, 1);
        byte[] bytes = new byte[warp.paddedLength()];
        short[] words = new short[bytes.length];
        warp.slanted.setSlope(0.02);
        warp.slanted.select(0, width);
        warp.resample.setPitch(0.9);
        return () -> {
            warp.slanted.run(bytes, -1, warp.line);
            warp.slanted.run(words, 1, PADDING, warp.line);
            Resample.down(warp.rows, warp.slanted.fractions, 1, 1, warp.line, 1, width);
            warp.resample.across(warp.line, FourTaps.ONE, 1, warp.levels);
        };
    }

    private int paddedLength() {
        return Math.multiplyExact(stride, height + 2 * PADDING) + SlantedRows.SLACK;
    }

    private void start(Affine map, boolean hasHighDepth, int greatestLevel) {
        check(map);
        highDepth = hasHighDepth;
        greatest = greatestLevel;
        slope = map.yx() / map.xx();
        slanted.setSlope(slope);
        resample.setPitch(map.xx());
        nextRow = Integer.MIN_VALUE;
        copiedRows = Math.max(0, (int) Math.min(map.y(0, 0), map.y(width, 0)) - PADDING);
    }

    private void check(Affine map) {
        boolean valid = map.xx() > 0 && map.xx() <= 1 && map.yy() > 0 && Math.abs(map.yx()) <= map.xx();
        for (int corner = 0; corner < 4; corner++) {
            int x = corner % 2 * width;
            int y = corner / 2 * height;
            valid &= Math.abs(map.x(x, y) - width / 2.0) <= width / 2.0 + OVERHANG
                    && Math.abs(map.y(x, y) - height / 2.0) <= height / 2.0 + OVERHANG;
        }
        if (!valid) {
            throw new IllegalArgumentException("a plane of " + width + "x" + height + " cannot be warped by " + map);
        }
    }

    private void warpRow(Affine map, int y) {
        double startColumn = map.x(0.5, y + 0.5) - 0.5 + PADDING;
        double startRow = map.y(0.5, y + 0.5) - 0.5 + PADDING;
        int across = FourTaps.position(startColumn);
        int down = FourTaps.position(startRow - slope * startColumn);
        int from = (across >> FourTaps.POSITION_BITS) - 1;
        int to = from + (int) (map.xx() * (width - 1)) + 6;
        // The next few output rows share these slanted rows, and start a little further left or right.
        slanted.select(from - PADDING, to + PADDING);
        advanceTo((down >> FourTaps.POSITION_BITS) - 1);
        Resample.down(rows, slanted.fractions, down & (FourTaps.ONE - 1), greatest, line, from, to);
        resample.across(line, across, greatest, levels);
    }

    private void advanceTo(int firstRow) {
        for (nextRow = Math.max(nextRow, firstRow); nextRow < firstRow + rows.length; nextRow++) {
            short[] oldest = rows[0];
            System.arraycopy(rows, 1, rows, 0, rows.length - 1);
            rows[rows.length - 1] = oldest;
            if (highDepth) {
                slanted.run(words, greatest, nextRow, oldest);
            } else {
                slanted.run(bytes, nextRow, oldest);
            }
        }
    }
}
