package org.secchi.metric;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The metrics that are plain sums over pixels or levels. */
final class PixelStatistics {
    /** Stands for the infinite PSNR of equal pictures, which JSON cannot hold and which would swamp any mean. */
    private static final double MAX_PSNR = 100;

    private PixelStatistics() {}

    static double entropy(MeasuredImage picture) {
        return Arrays.stream(picture.histogram(picture::grey))
                .filter(share -> share > 0)
                .map(share -> share * Math.log(1 / share) / Math.log(2))
                .sum();
    }

    static double averageGradient(MeasuredImage picture) {
        int width = picture.width();
        double sum = 0;
        for (int y = 0; y < picture.height() - 1; y++) {
            for (int i = y * width; i < (y + 1) * width - 1; i++) {
                int across = picture.grey(i + 1) - picture.grey(i);
                int down = picture.grey(i + width) - picture.grey(i);
                sum += Math.sqrt((across * across + down * down) / 2.0);
            }
        }
        return sum / (width - 1) / (picture.height() - 1);
    }

    /** How near the histogram of V is to a Gaussian: equations 1 and 2 of Ding et al. 2020. */
    static double gaussianFitPsnr(MeasuredImage picture) {
        double[] shares = picture.histogram(picture::value);
        double mean = mean(shares);
        double squares = IntStream.range(0, 256)
                .mapToDouble(level -> shares[level] * Math.pow(level - mean, 2))
                .sum();
        if (squares == 0) {
            return MAX_PSNR;
        }
        double variance = squares * picture.size() / (picture.size() - 1);
        double error = 0;
        for (int level = 0; level < 256; level++) {
            double gaussian = Math.exp(-Math.pow(level - mean, 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
            error += Math.pow(shares[level] - gaussian, 2);
        }
        return decibels(1, error / 256);
    }

    static double psnr(MeasuredImage reference, MeasuredImage picture) {
        long squares = 0;
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < picture.size(); i++) {
                long difference = (long) picture.level(c, i) - reference.level(c, i);
                squares += difference * difference;
            }
        }
        return decibels(255, squares / 3.0 / picture.size());
    }

    static double ambe(MeasuredImage reference, MeasuredImage picture) {
        return Math.abs(mean(picture.histogram(picture::grey)) - mean(reference.histogram(reference::grey)));
    }

    private static double mean(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(level -> level * shares[level])
                .sum();
    }

    private static double decibels(double peak, double meanSquaredError) {
        return Math.min(MAX_PSNR, 10 * Math.log10(peak * peak / meanSquaredError));
    }
}
