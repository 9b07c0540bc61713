package org.secchi.enhance.temporal;

import java.util.Arrays;

/** A plane of samples that is shifted by moving its origin within a longer array. Nothing is copied until that runs out. */
final class ShiftedSamples {
    final short[] samples;
    private final int width;
    private final int size;
    private final int margin;
    private int origin;

    ShiftedSamples(int width, int height) {
        this.width = width;
        size = width * height;
        margin = width * (height / 4 + 1);
        samples = new short[size + 2 * margin];
        origin = margin;
    }

    int rowStart(int y) {
        return origin + y * width;
    }

    void fill(int y, int from, int to, short value) {
        Arrays.fill(samples, rowStart(y) + from, rowStart(y) + to, value);
    }

    /** Moves the samples right and down, by less than a quarter of the height. What that uncovers holds stale samples. */
    void shift(int x, int y) {
        int step = y * width + x;
        if (origin - step < 0 || origin - step > 2 * margin) {
            System.arraycopy(samples, origin, samples, margin, size);
            origin = margin;
        }
        origin -= step;
    }
}
