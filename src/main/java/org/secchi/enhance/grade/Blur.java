package org.secchi.enhance.grade;

import org.secchi.kernel.Convolve;

/** A separable, symmetric filter with mirrored borders, for grids of one size. An instance serves one thread. */
public final class Blur {
    private static final int SIGMAS = 4;

    private final float[] taps;
    private final int radius;
    private final float[] paddedRow;
    private final float[] filteredRow;
    private final float[] paddedRows;

    /** The taps run from the centre outwards. */
    public Blur(Grid shape, float... taps) {
        this.taps = taps.clone();
        radius = taps.length - 1;
        // Whole vectors of any width, so that a short row has no scalar tail.
        filteredRow = new float[Math.ceilDiv(shape.width(), 16) * 16];
        paddedRow = new float[filteredRow.length + 2 * radius];
        paddedRows = new float[shape.width() * (shape.height() + 2 * radius)];
    }

    public static Blur gaussian(Grid shape, double sigma) {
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

    public Grid of(Grid in) {
        Grid out = new Grid(in.width(), in.height());
        run(in, out);
        return out;
    }

    public void run(Grid in, Grid out) {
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
    }

    private void copyRow(int from, int to, int width) {
        System.arraycopy(paddedRows, (radius + from) * width, paddedRows, (radius + to) * width, width);
    }
}
