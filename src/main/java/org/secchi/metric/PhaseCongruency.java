package org.secchi.metric;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Phase congruency as FSIM defines it: where log-Gabor filters of four scales agree in phase, there is a feature. */
final class PhaseCongruency {
    private static final int SCALES = 4;
    private static final int ORIENTATIONS = 4;
    private static final double NOISE_MARGIN = (Math.sqrt(Math.PI / 2) + 2 * Math.sqrt(2 - Math.PI / 2)) / 1.7;

    /** Caches the last filter bank, since the frames of a video and the pictures of a set mostly share a size. */
    private static volatile @Nullable PhaseCongruency latest;

    private final int width;
    private final int height;
    private final List<List<DoubleImage>> filters;

    private PhaseCongruency(int width, int height) {
        this.width = width;
        this.height = height;
        List<DoubleImage> rings = IntStream.range(0, SCALES)
                .mapToObj(scale ->
                        Spectrum.filter(width, height, (u, v) -> radialGain(scale, Math.sqrt(u * u + v * v))))
                .toList();
        filters = IntStream.range(0, ORIENTATIONS)
                .mapToObj(orientation ->
                        Spectrum.filter(width, height, (u, v) -> angularGain(orientation, Math.atan2(-v, u))))
                .map(wedge -> rings.stream()
                        .map(ring -> ring.derive(i -> ring.at(i) * wedge.at(i)))
                        .toList())
                .toList();
    }

    private static double radialGain(int scale, double radius) {
        double octaves = Math.log((6 << scale) * radius) / Math.log(0.55);
        return Math.exp(-octaves * octaves / 2) / (1 + Math.pow(radius / 0.45, 30));
    }

    private static double angularGain(int orientation, double angle) {
        double away = Math.IEEEremainder(angle - orientation * Math.PI / ORIENTATIONS, 2 * Math.PI) / (Math.PI / 4.8);
        return Math.exp(-away * away / 2);
    }

    static DoubleImage of(DoubleImage luma) {
        PhaseCongruency bank = latest;
        if (bank == null || bank.width != luma.width() || bank.height != luma.height()) {
            bank = new PhaseCongruency(luma.width(), luma.height());
            latest = bank;
        }
        Spectrum spectrum = new Spectrum(luma);
        double[] energy = new double[luma.size()];
        double[] amplitude = new double[luma.size()];
        for (List<DoubleImage> scales : bank.filters) {
            double[][] responses = scales.stream().map(spectrum::filtered).toArray(double[][]::new);
            double threshold = bank.noiseThreshold(scales, responses[0]);
            for (int i = 0; i < luma.size(); i++) {
                energy[i] += Math.max(0, energy(responses, 2 * i) - threshold);
                for (double[] response : responses) {
                    amplitude[i] += Math.sqrt(power(response, i));
                }
            }
        }
        // A flat picture leaves only the transform's rounding errors.
        return luma.derive(i -> amplitude[i] < 1e-9 ? 0 : energy[i] / amplitude[i]);
    }

    /** The local energy at one pixel: the responses' components along their mean phase, less those across it. */
    private static double energy(double[][] responses, int at) {
        double real = 0;
        double imaginary = 0;
        for (double[] response : responses) {
            real += response[at];
            imaginary += response[at + 1];
        }
        double energy = 0;
        for (double[] z : responses) {
            energy += z[at] * real + z[at + 1] * imaginary - Math.abs(z[at + 1] * real - z[at] * imaginary);
        }
        return energy / (Math.sqrt(real * real + imaginary * imaginary) + 0.0001);
    }

    /** The finest scale responds mostly to noise, so its median gives the energy to expect of noise alone. */
    private double noiseThreshold(List<DoubleImage> scales, double[] finest) {
        int size = width * height;
        double[] powers = IntStream.range(0, size)
                .mapToDouble(i -> power(finest, i))
                .sorted()
                .toArray();
        double median = (powers[(size - 1) / 2] + powers[size / 2]) / 2;
        double finestGain = 0;
        double jointGain = 0;
        for (int i = 0; i < size; i++) {
            // By Parseval's theorem, the real part of a filter's kernel has the energy of the filter's even part.
            int opposite = (height - i / width) % height * width + (width - i % width) % width;
            double even = 0;
            for (DoubleImage scale : scales) {
                even += (scale.at(i) + scale.at(opposite)) / 2;
            }
            jointGain += even * even;
            finestGain += Math.pow(scales.getFirst().at(i), 2);
        }
        return NOISE_MARGIN * Math.sqrt(median / (Math.log(2) * finestGain) * jointGain);
    }

    private static double power(double[] complex, int index) {
        return complex[2 * index] * complex[2 * index] + complex[2 * index + 1] * complex[2 * index + 1];
    }
}
