package org.secchi.enhance.method.auto;

import org.secchi.enhance.analysis.FrameSample;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Levels;

/** A frame sample summed over its cells, without the hidden samples. */
final class CellSums {
    private static final double FULL_TEXTURE = 0.016;
    private static final double TYPICAL_TEXTURE = 0.04;

    private static final int SIDE = FrameSample.CELL;

    /** A stronger edge counts as this, so that one object does not outweigh a cell's texture. */
    private static final float STRONGEST = 24;

    final SampleGrid sampleGrid;

    /** The share of each cell that shows the scene. */
    final float[] shown;

    /** The means of red, green and blue, and of luma and its square. */
    final float[][] rgb;

    final float[] luma;
    final float[] squares;

    /** How far luma strays from a smooth slope, along the rows and down the columns. */
    final float[] roughAcross;

    final float[] roughDown;

    /** 1 for a cell that has only noise, as open water, and 0 for one with any texture. */
    final float[] smooth;

    CellSums(SampleGrid samples) {
        sampleGrid = samples.cells();
        shown = new float[sampleGrid.size()];
        rgb = new float[3][sampleGrid.size()];
        luma = new float[sampleGrid.size()];
        squares = new float[sampleGrid.size()];
        roughAcross = new float[sampleGrid.size()];
        roughDown = new float[sampleGrid.size()];
        smooth = new float[sampleGrid.size()];
    }

    void sum(FrameSample frameSample) {
        int pitch = frameSample.grid().columns();
        for (int cell = 0; cell < shown.length; cell++) {
            int corner = cell / sampleGrid.columns() * SIDE * pitch + cell % sampleGrid.columns() * SIDE;
            average(frameSample, corner, cell);
            roughAcross[cell] = roughness(frameSample, corner, 1, pitch);
            roughDown[cell] = roughness(frameSample, corner, pitch, 1);
            double grain = frameSample.noise().grain();
            smooth[cell] = (float) Levels.ramp(rough(cell), 1.6 + grain, 0.4 + grain);
        }
    }

    private void average(FrameSample frameSample, int corner, int cell) {
        int pitch = frameSample.grid().columns();
        boolean[] hidden = frameSample.hidden();
        int[] levels = frameSample.luma();
        int count = 0;
        float red = 0;
        float green = 0;
        float blue = 0;
        float sum = 0;
        float squared = 0;
        for (int first = corner; first < corner + SIDE * pitch; first += pitch) {
            for (int i = first; i < first + SIDE; i++) {
                if (!hidden[i]) {
                    count++;
                    red += frameSample.channel(0)[i];
                    green += frameSample.channel(1)[i];
                    blue += frameSample.channel(2)[i];
                    sum += levels[i];
                    squared += levels[i] * levels[i];
                }
            }
        }
        float each = 1f / Math.max(1, count);
        shown[cell] = (float) count / (SIDE * SIDE);
        rgb[0][cell] = red * each;
        rgb[1][cell] = green * each;
        rgb[2][cell] = blue * each;
        luma[cell] = sum * each;
        squares[cell] = squared * each;
    }

    /** The roughest of the four lines is left out: one speck of marine snow must not make open water rough. */
    private static float roughness(FrameSample frameSample, int corner, int along, int between) {
        boolean[] hidden = frameSample.hidden();
        int[] levels = frameSample.luma();
        float sum = 0;
        float most = 0;
        int count = 0;
        for (int line = 0; line < SIDE; line++) {
            float ofLine = 0;
            for (int place = 1; place < SIDE - 1; place++) {
                int i = corner + line * between + place * along;
                if (!(hidden[i - along] || hidden[i] || hidden[i + along])) {
                    float bend = Math.abs(2 * levels[i] - levels[i - along] - levels[i + along]);
                    ofLine += bend < STRONGEST ? bend : STRONGEST;
                    count++;
                }
            }
            sum += ofLine;
            most = ofLine > most ? ofLine : most;
        }
        return (sum - most) * 0.8f / Math.max(1, count);
    }

    /**
     * The share of the scene that has texture. Silt thins all texture alike, so where even the typical textured cell is faint,
     * texture counts up to {@code greatestGain} times.
     */
    double texturedShare(double grain, double greatestGain) {
        double sum = 0;
        double squares = 1e-12;
        for (int cell = 0; cell < shown.length; cell++) {
            double texture = texture(cell, grain);
            sum += shown[cell] * texture;
            squares += shown[cell] * texture * texture;
        }
        double gain = Math.clamp(TYPICAL_TEXTURE * sum / squares, 1, greatestGain);
        double textured = 0;
        double all = 1e-6;
        for (int cell = 0; cell < shown.length; cell++) {
            textured += shown[cell] * Levels.ramp(gain * texture(cell, grain), FULL_TEXTURE / 4, FULL_TEXTURE);
            all += shown[cell];
        }
        return textured / all;
    }

    /** Measured against the cell's brightness, so dimmer light does not change it. */
    private double texture(int cell, double grain) {
        return Math.max(0, rough(cell) - grain) / (luma[cell] + 1);
    }

    float rough(int cell) {
        return (roughAcross[cell] + roughDown[cell]) / 2;
    }

    /** The mean of the values over what is shown of the rows from {@code top} up to {@code bottom}. */
    private double mean(float[] values, int top, int bottom) {
        double sum = 0;
        double weight = 1e-6;
        for (int cell = top * sampleGrid.columns(); cell < bottom * sampleGrid.columns(); cell++) {
            sum += shown[cell] * values[cell];
            weight += shown[cell];
        }
        return sum / weight;
    }

    /** The mean over a fifth of the rows, from the first that is not a bar. */
    double meanAtTop(float[] values) {
        int cell = 0;
        while (cell < shown.length / 2 && shown[cell] == 0) {
            cell++;
        }
        int top = cell / sampleGrid.columns();
        return mean(values, top, top + Math.max(1, sampleGrid.rows() / 5));
    }

    double meanOfLowerHalf(float[] values) {
        return mean(values, sampleGrid.rows() / 2, sampleGrid.rows());
    }

    double mean(float[] values) {
        return mean(values, 0, sampleGrid.rows());
    }
}
