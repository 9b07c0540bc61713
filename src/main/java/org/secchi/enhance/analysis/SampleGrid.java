package org.secchi.enhance.analysis;

import java.util.Arrays;

/** The shape of a frame sample's samples, which are stored row by row. */
public record SampleGrid(int columns, int rows) {
    public int size() {
        return columns * rows;
    }

    /** The grid of this one's cells. */
    public SampleGrid cells() {
        return new SampleGrid(columns / FrameSample.CELL, rows / FrameSample.CELL);
    }

    /** Sets the marks of a sample and of all within so many columns and rows of it. */
    void markAround(int sample, int across, int down, boolean[] marks) {
        int left = Math.max(0, sample % columns - across);
        int right = Math.min(columns, sample % columns + across + 1);
        int bottom = Math.min(rows, sample / columns + down + 1);
        for (int row = Math.max(0, sample / columns - down); row < bottom; row++) {
            Arrays.fill(marks, row * columns + left, row * columns + right, true);
        }
    }
}
