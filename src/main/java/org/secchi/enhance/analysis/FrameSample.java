package org.secchi.enhance.analysis;

import java.util.Arrays;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.RgbRows;

/**
 * About 9,000 pixels of a frame on an even grid, whatever the frame's size, and what they tell of it before any
 * method looks: which parts are no part of the scene, and how noisy the rest is. An instance serves one thread.
 */
public final class FrameSample {
    /** The grid falls into square cells with so many samples to a side. */
    public static final int CELL = 4;

    private static final int CELLS = 576;

    private final SampleGrid sampleGrid;
    private final RgbRows reader;
    private final ColourSpace.Matrix matrix;
    private final int[] pixelColumns;
    private final int[][] rgb;
    private final int[] luma;
    private final int[] grain;
    private final boolean[] hidden;
    private final BorderDetector borders;
    private final TextDetector textDetector;
    private final NoiseEstimator noise;
    private double shown;

    public FrameSample(Format format) {
        int down = Math.clamp(Math.round(Math.sqrt((double) CELLS * format.height() / format.width())), 4, CELLS / 4);
        sampleGrid = new SampleGrid(CELLS / down * CELL, down * CELL);
        reader = new RgbRows(format);
        matrix = format.colour().matrix();
        pixelColumns = new int[sampleGrid.columns()];
        rgb = new int[3][sampleGrid.size()];
        luma = new int[sampleGrid.size()];
        grain = new int[sampleGrid.size()];
        hidden = new boolean[sampleGrid.size()];
        borders = new BorderDetector(sampleGrid);
        textDetector = new TextDetector(sampleGrid, format.width());
        noise = new NoiseEstimator(sampleGrid);
    }

    public void take(Frame frame, Region part) {
        for (int column = 0; column < pixelColumns.length; column++) {
            pixelColumns[column] = part.x() + (2 * column + 1) * part.width() / (2 * pixelColumns.length);
        }
        for (int row = 0; row < sampleGrid.rows(); row++) {
            byte[][] pixels = reader.read(frame, part.y() + (2 * row + 1) * part.height() / (2 * sampleGrid.rows()));
            sample(pixels, row * sampleGrid.columns());
            textDetector.read(row, pixels[1], pixelColumns, part.right());
        }
        borders.find(rgb, hidden);
        textDetector.find(luma, hidden);
        int hiddenCount = 0;
        for (boolean isHidden : hidden) {
            hiddenCount += isHidden ? 1 : 0;
        }
        shown = 1 - (double) hiddenCount / hidden.length;
        if (shown == 0) {
            Arrays.fill(hidden, false);
        }
        noise.measure(grain, rgb, hidden);
    }

    private void sample(byte[][] pixels, int first) {
        int inRed = (int) Math.round(1024 * matrix.red());
        int inBlue = (int) Math.round(1024 * matrix.blue());
        int inGreen = 1024 - inRed - inBlue;
        byte[] greens = pixels[1];
        for (int column = 0; column < pixelColumns.length; column++) {
            int x = pixelColumns[column];
            int i = first + column;
            int green = greens[x] & 0xFF;
            rgb[0][i] = pixels[0][x] & 0xFF;
            rgb[1][i] = green;
            rgb[2][i] = pixels[2][x] & 0xFF;
            luma[i] = (inRed * rgb[0][i] + inGreen * green + inBlue * rgb[2][i] + 512) >> 10;
            int neighbours = (greens[Math.max(0, x - 1)] & 0xFF) + (greens[Math.min(greens.length - 1, x + 1)] & 0xFF);
            grain[i] = Math.abs(2 * green - neighbours);
        }
    }

    public SampleGrid grid() {
        return sampleGrid;
    }

    /** The samples of red, green or blue, from 0 to 255, row by row. The arrays are this object's own. */
    public int[] channel(int index) {
        return rgb[index];
    }

    public int[] luma() {
        return luma;
    }

    /** For each sample, whether it lies on a black border, or on or beside text. */
    public boolean[] hidden() {
        return hidden;
    }

    /** The share of the samples that show the scene. Where that is 0, none is marked as hidden, so that sums have terms. */
    public double shown() {
        return shown;
    }

    /** The share of the picture that is black water. */
    public double unlit() {
        return borders.unlit();
    }

    public NoiseEstimator noise() {
        return noise;
    }
}
