package org.secchi.kernel;

import java.util.Arrays;

/**
 * What rounding to 8 bits took from each sample of a plane, in sixteenths of a level from −8 to 7. A block of 2x2 samples
 * shares one short, so that a kernel's lane has its own block's, and a frame's fractions cost half a byte a pixel.
 */
public final class Fractions {
    /** Each is stored with this added, in four bits. */
    public static final short BIAS = 8;

    public final short[] blocks;
    private final int stride;

    /** All are 0 at first. */
    public Fractions(int width, int height) {
        this(width, height, Math.ceilDiv(width, 2));
    }

    private Fractions(int width, int height, int stride) {
        this.stride = stride;
        blocks = new short[Math.ceilDiv(width, 2) + stride * ((height - 1) / 2)];
        Arrays.fill(blocks, (short) (0x1111 * BIAS));
    }

    /** For a plane whose fractions are all 0, or are not wanted: all its rows of blocks share one. */
    public static Fractions oneRow(int width) {
        return new Fractions(width, 2, 0);
    }

    /** Where a row of samples starts in {@link #blocks}. */
    public int rowStart(int y) {
        return (y >> 1) * stride;
    }

    /** The lowest bit of a row's even samples. Its odd samples are the four bits above. */
    public static int rowShift(int y) {
        return 8 * (y & 1);
    }

    public int get(int x, int y) {
        return ((blocks[rowStart(y) + (x >> 1)] >> (rowShift(y) + 4 * (x & 1))) & 0xF) - BIAS;
    }

    public void set(int x, int y, int sixteenths) {
        int at = rowStart(y) + (x >> 1);
        int shift = rowShift(y) + 4 * (x & 1);
        blocks[at] = (short) ((blocks[at] & ~(0xF << shift)) | ((sixteenths + BIAS) << shift));
    }
}
