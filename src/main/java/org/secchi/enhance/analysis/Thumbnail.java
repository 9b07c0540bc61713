package org.secchi.enhance.analysis;

import java.util.Arrays;
import java.util.List;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.MatrixRow;
import org.secchi.frame.Plane;

/** A frame as 32x18 mean colours, from a sample of its pixels: enough to tell what kind of scene it shows. */
public final class Thumbnail {
    static final int COLUMNS = 32;
    static final int ROWS = 18;
    static final int CELLS = COLUMNS * ROWS;

    private static final int ACROSS = 6;
    private static final int DOWN = 3;

    private final float[][] rgb = new float[3][CELLS];

    private final int[] columns = new int[COLUMNS * ACROSS];
    private byte[] pixels = {};
    private ColourSpace colour = ColourSpace.FULL;
    private List<MatrixRow> toRgb = colour.toRgb();

    public void take(Frame frame) {
        for (int c = 0; c < 3; c++) {
            if (c < frame.planes().size()) {
                average(frame.plane(c), rgb[c]);
            } else {
                Arrays.fill(rgb[c], 128);
            }
        }
        if (frame.format().layout() != Layout.RGB) {
            convert(frame.format().colour());
        }
    }

    public void copyFrom(Thumbnail other) {
        for (int c = 0; c < 3; c++) {
            System.arraycopy(other.rgb[c], 0, rgb[c], 0, CELLS);
        }
    }

    /** A channel's level in a cell, from 0 to 255. */
    float level(int channel, int cell) {
        return rgb[channel][cell];
    }

    float mean(int channel) {
        float sum = 0;
        for (float level : rgb[channel]) {
            sum += level;
        }
        return sum / CELLS;
    }

    float brightness(int cell) {
        return (rgb[0][cell] + rgb[1][cell] + rgb[2][cell]) / 3;
    }

    private void average(Plane plane, float[] cells) {
        Arrays.fill(cells, 0);
        for (int i = 0; i < columns.length; i++) {
            columns[i] = (2 * i + 1) * plane.width() / (2 * columns.length);
        }
        if (pixels.length < plane.width()) {
            pixels = new byte[plane.width()];
        }
        for (int row = 0; row < ROWS * DOWN; row++) {
            plane.readRow((2 * row + 1) * plane.height() / (2 * ROWS * DOWN), pixels);
            for (int column = 0; column < COLUMNS; column++) {
                int sum = 0;
                for (int i = column * ACROSS; i < (column + 1) * ACROSS; i++) {
                    sum += pixels[columns[i]] & 0xFF;
                }
                cells[row / DOWN * COLUMNS + column] += sum * (1f / (ACROSS * DOWN));
            }
        }
    }

    private void convert(ColourSpace stored) {
        if (!stored.equals(colour)) {
            colour = stored;
            toRgb = stored.toRgb();
        }
        for (int cell = 0; cell < CELLS; cell++) {
            float y = rgb[0][cell];
            float cb = rgb[1][cell];
            float cr = rgb[2][cell];
            for (int c = 0; c < 3; c++) {
                rgb[c][cell] = Math.clamp((float) toRgb.get(c).of(y, cb, cr), 0f, 255f);
            }
        }
    }
}
