package org.secchi.metric;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_2D;
import org.secchi.kernel.filter.Fourier;

/** The Fourier transform of an image, to be filtered. Complex numbers are pairs of doubles. */
final class Spectrum {
    /** A filter's gain at a horizontal and a vertical frequency, each from −0.5 to 0.5. */
    interface Response {
        double at(double across, double down);
    }

    private final DoubleFFT_2D transform;
    private final double[] bins;

    Spectrum(DoubleImage image) {
        transform = Fourier.ofDoubles(image.width(), image.height());
        bins = Arrays.copyOf(image.values(), 2 * image.size());
        transform.realForwardFull(bins);
    }

    /** Samples the response at each bin. The gain at DC is 0. */
    static DoubleImage filter(int width, int height, Response response) {
        return DoubleImage.of(
                width,
                height,
                i -> i == 0 ? 0 : response.at(frequency(i % width, width), frequency(i / width, height)));
    }

    private static double frequency(int bin, int bins) {
        return (double) (bin < Math.ceilDiv(bins, 2) ? bin : bin - bins) / (bins - bins % 2);
    }

    /** Applies the filter, and returns the inverse transform as a complex image. */
    double[] filtered(DoubleImage filter) {
        double[] result = new double[bins.length];
        Arrays.setAll(result, i -> bins[i] * filter.at(i / 2));
        transform.complexInverse(result, true);
        return result;
    }
}
