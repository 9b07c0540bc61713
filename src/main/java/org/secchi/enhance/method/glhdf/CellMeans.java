package org.secchi.enhance.method.glhdf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.secchi.enhance.grade.Grid;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.colour.RgbRows;
import org.secchi.kernel.statistics.Accumulate;

/** A frame's R, G and B averaged over cells of 16x16 pixels, from a sample of its rows. */
final class CellMeans {
    static final int CELL = 16;

    private final Format format;
    private final int rowPitch;
    private final List<Grid> channels;
    private final short[][] columnSums;

    /** It reads somewhat more rows than a square grid with this many samples would have. */
    CellMeans(Format format, int samples) {
        this.format = format;
        rowPitch = Integer.highestOneBit(Math.clamp(format.whole().pitchFor(samples) * 3 / 4, 1, CELL / 2));
        channels = Stream.generate(() -> Grid.ofCells(format, CELL)).limit(3).toList();
        columnSums = new short[3][channel(0).width() * CELL];
    }

    Grid channel(int index) {
        return channels.get(index);
    }

    /** Rows become RGB before they are averaged: red is often clipped at zero, where the order matters. */
    void measure(Frame frame, RgbRows rows) {
        for (int top = 0; top < format.height(); top += CELL) {
            int bottom = Math.min(top + CELL, format.height());
            int rowsRead = 0;
            for (int y = Math.min(top + rowPitch / 2, bottom - 1); y < bottom; y += rowPitch) {
                byte[][] rgb = rows.read(frame, y);
                for (int c = 0; c < 3; c++) {
                    Accumulate.run(rgb[c], columnSums[c], format.width());
                }
                rowsRead++;
            }
            for (int c = 0; c < 3; c++) {
                average(columnSums[c], rowsRead, channels.get(c), top / CELL);
                Arrays.fill(columnSums[c], (short) 0);
            }
        }
    }

    private void average(short[] sums, int rowsRead, Grid means, int row) {
        for (int column = 0; column < means.width(); column++) {
            int left = column * CELL;
            int right = Math.min(left + CELL, format.width());
            int sum = 0;
            // A fixed count lets the compiler unroll this. Beyond the frame the sums are 0.
            for (int x = 0; x < CELL; x++) {
                sum += sums[left + x];
            }
            means.set(column, row, (float) sum / ((right - left) * rowsRead));
        }
    }
}
