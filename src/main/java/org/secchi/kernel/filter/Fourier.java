package org.secchi.kernel.filter;

import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_2D;
import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.fft.FloatFFT_2D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms' Fourier transform of a picture of any size, in place on pairs of floats. It serves one thread. */
public final class Fourier {
    static {
        // Its own threads would compete with the pipeline's workers.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final Consumer<float[]> forward;
    private final Consumer<float[]> inverse;

    public Fourier(int width, int height) {
        if (width == 1 || height == 1) {
            FloatFFT_1D line = new FloatFFT_1D((long) width * height);
            forward = line::complexForward;
            inverse = bins -> line.complexInverse(bins, true);
        } else {
            FloatFFT_2D plane = new FloatFFT_2D(height, width);
            forward = plane::complexForward;
            inverse = bins -> plane.complexInverse(bins, true);
        }
    }

    public void forward(float[] values) {
        forward.accept(values);
    }

    public void inverse(float[] bins) {
        inverse.accept(bins);
    }

    /** For the metrics, whose pictures are at least 2x2. */
    public static DoubleFFT_2D ofDoubles(int width, int height) {
        return new DoubleFFT_2D(height, width);
    }
}
