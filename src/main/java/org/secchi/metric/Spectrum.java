package org.secchi.metric;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_2D;
import org.secchi.kernel.filter.Fourier;

/** The Fourier transform of a field, to be filtered. Complex numbers are pairs of doubles. */
final class Spectrum {
    /** A filter's gain at a horizontal and a vertical frequency, each from −0.5 to 0.5. */
    interface Response {
        double at(double across, double down);
    }

    private final DoubleFFT_2D transform;
    private final double[] bins;

    Spectrum(DoubleImage field) {
        transform = Fourier.ofDoubles(field.width(), field.height());
        bins = Arrays.copyOf(field.values(), 2 * field.size());
        transform.realForwardFull(bins);
    }

    /** The gain for each bin, which is 0 for the mean. */
    static DoubleImage filter(int width, int height, Response response) {
        return DoubleImage.of(
                width,
                height,
                i -> i == 0 ? 0 : response.at(frequency(i % width, width), frequency(i / width, height)));
    }

    private static double frequency(int bin, int bins) {
        return (double) (bin < Math.ceilDiv(bins, 2) ? bin : bin - bins) / (bins - bins % 2);
    }

    /** The complex picture that the filter leaves. */
    double[] filtered(DoubleImage filter) {
        double[] result = new double[bins.length];
        Arrays.setAll(result, i -> bins[i] * filter.at(i / 2));
        transform.complexInverse(result, true);
        return result;
    }
}
