package org.secchi.enhance.glhdf;

import org.secchi.enhance.grade.Grid;
import org.secchi.kernel.Convolve;

/** A separable, symmetric filter with mirrored borders, for grids of one size. An instance serves one thread. */
final class Blur {
    private static final int SIGMAS = 4;

    private final float[] taps;
    private final int radius;
    private final float[] paddedRow;
    private final float[] filteredRow;
    private final float[] paddedRows;

    /** The taps run from the centre outwards. */
    Blur(Grid shape, float... taps) {
        this.taps = taps.clone();
        radius = taps.length - 1;
        filteredRow = new float[shape.width()];
        paddedRow = new float[filteredRow.length + 2 * radius];
        paddedRows = new float[shape.width() * (shape.height() + 2 * radius)];
    }

    static Blur gaussian(Grid shape, double sigma) {
        float[] taps = new float[(int) Math.ceil(SIGMAS * sigma) + 1];
        double sum = 0;
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) StrictMath.exp(-0.5 * i * i / (sigma * sigma));
            sum += i == 0 ? taps[i] : 2 * taps[i];
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (taps[i] / sum);
        }
        return new Blur(shape, taps);
    }

    Grid of(Grid in) {
        Grid out = new Grid(in.width(), in.height());
        int width = in.width();
        int height = in.height();
        for (int y = 0; y < height; y++) {
            System.arraycopy(in.values(), y * width, paddedRow, radius, width);
            for (int i = 0; i < radius; i++) {
                paddedRow[radius - 1 - i] = paddedRow[radius + Grid.mirror(i, width)];
                paddedRow[radius + width + i] = paddedRow[radius + width - 1 - Grid.mirror(i, width)];
            }
            Convolve.run(paddedRow, taps, 1, filteredRow, filteredRow.length);
            System.arraycopy(filteredRow, 0, paddedRows, (radius + y) * width, width);
        }
        for (int i = 0; i < radius; i++) {
            copyRow(Grid.mirror(i, height), -1 - i, width);
            copyRow(height - 1 - Grid.mirror(i, height), height + i, width);
        }
        Convolve.run(paddedRows, taps, width, out.values(), width * height);
        return out;
    }

    private void copyRow(int from, int to, int width) {
        System.arraycopy(paddedRows, (radius + from) * width, paddedRows, (radius + to) * width, width);
    }
}
