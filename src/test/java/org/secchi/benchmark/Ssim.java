package org.secchi.benchmark;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.secchi.testing.Picture;

/** SSIM (Wang et al. 2004) on grey, with an 11x11 Gaussian window of σ = 1.5 wherever it fits. */
final class Ssim {
    private static final int SIDE = 11;
    private static final double[] BELL = IntStream.range(0, SIDE)
            .mapToDouble(i -> Math.exp(-Math.pow(i - SIDE / 2, 2) / 4.5))
            .toArray();
    private static final double SUM = Arrays.stream(BELL).sum();

    private Ssim() {}

    static double of(Picture one, Picture other) {
        Picture.Field a = (x, y) -> (double) Math.round(one.grey(x, y));
        Picture.Field b = (x, y) -> (double) Math.round(other.grey(x, y));
        double[] meanA = windows(one, a);
        double[] meanB = windows(one, b);
        double[] squares = windows(one, (x, y) -> Math.pow(a.at(x, y), 2) + Math.pow(b.at(x, y), 2));
        double[] products = windows(one, (x, y) -> a.at(x, y) * b.at(x, y));
        return IntStream.range(0, meanA.length)
                .mapToDouble(i -> {
                    double product = meanA[i] * meanB[i];
                    double square = meanA[i] * meanA[i] + meanB[i] * meanB[i];
                    return (2 * product + 6.5025)
                            / (square + 6.5025)
                            * (2 * (products[i] - product) + 58.5225)
                            / (squares[i] - square + 58.5225);
                })
                .average()
                .orElseThrow();
    }

    private static double[] windows(Picture size, Picture.Field field) {
        double[] values = new double[size.width * size.height];
        Arrays.setAll(values, i -> field.at(i % size.width, i / size.width));
        return filterAndTurn(filterAndTurn(values, size.width), size.height);
    }

    private static double[] filterAndTurn(double[] values, int width) {
        int height = values.length / width;
        double[] turned = new double[(width - SIDE + 1) * height];
        for (int i = 0; i < turned.length; i++) {
            for (int k = 0; k < SIDE; k++) {
                turned[i] += BELL[k] / SUM * values[i % height * width + i / height + k];
            }
        }
        return turned;
    }
}
