package org.secchi.enhance.method.glhdf;

import org.secchi.enhance.grade.Grid;
import org.secchi.kernel.filter.Convolve;

/** A separable, symmetric filter with mirrored borders, at full resolution. */
final class Blur {
    private static final int SIGMAS = 4;

    /** The filter of a Gaussian pyramid. */
    static final Blur BINOMIAL = new Blur(6f / 16, 4f / 16, 1f / 16);

    private final float[] taps;

    /** The taps run from the centre outwards. */
    private Blur(float... taps) {
        this.taps = taps;
    }

    static Blur gaussian(double sigma) {
        float[] taps = new float[(int) Math.ceil(SIGMAS * sigma) + 1];
        double sum = 0;
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) StrictMath.exp(-0.5 * i * i / (sigma * sigma));
            sum += i == 0 ? taps[i] : 2 * taps[i];
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (taps[i] / sum);
        }
        return new Blur(taps);
    }

    Grid of(Grid in) {
        return filterRowsAndTranspose(filterRowsAndTranspose(in));
    }

    private Grid filterRowsAndTranspose(Grid in) {
        int radius = taps.length - 1;
        Grid out = new Grid(in.height(), in.width());
        float[] padded = new float[in.width() + 2 * radius];
        float[] filtered = new float[in.width()];
        for (int y = 0; y < in.height(); y++) {
            for (int i = 0; i < padded.length; i++) {
                padded[i] = in.mirrored(i - radius, y);
            }
            Convolve.run(padded, taps, filtered, filtered.length);
            for (int x = 0; x < filtered.length; x++) {
                out.set(y, x, filtered[x]);
            }
        }
        return out;
    }
}
