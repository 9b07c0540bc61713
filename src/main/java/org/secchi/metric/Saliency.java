package org.secchi.metric;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.frame.MatrixRow;
import org.secchi.frame.MirrorBorder;

/** SDSP (Zhang, Gu and Li 2013) with VSI's constants: the eye goes to mid frequencies, the centre and warm colours. */
final class Saliency {
    private static final int SIDE = 256;

    /** The authors do pair a D65 matrix with a D50 white. */
    private static final Lab LAB = new Lab(
            new MatrixRow(0.4124564, 0.3575761, 0.1804375, 0).times(1 / 0.9642),
            new MatrixRow(0.2126729, 0.7151522, 0.0721750, 0),
            new MatrixRow(0.0193339, 0.1191920, 0.9503041, 0).times(1 / 0.8251));

    private static final DoubleImage BAND = Spectrum.filter(SIDE, SIDE, (u, v) -> {
        double radius = Math.sqrt(u * u + v * v);
        return radius > 0.5 ? 0 : Math.exp(-Math.pow(Math.log(radius / 0.021) / 1.34, 2) / 2);
    });

    private Saliency() {}

    /** Returns the saliency map, from 0 to 1, at the picture's size. */
    static DoubleImage of(MeasuredImage picture) {
        List<DoubleImage> lab = lab(picture);
        double[] contrast = new double[SIDE * SIDE];
        for (DoubleImage plane : lab) {
            double[] passed = new Spectrum(plane).filtered(BAND);
            Arrays.setAll(contrast, i -> contrast[i] + passed[2 * i] * passed[2 * i]);
        }
        DoubleImage a = lab.get(1).normalized();
        DoubleImage b = lab.get(2).normalized();
        boolean oneColour = a.range() == 0 && b.range() == 0;
        DoubleImage map = a.derive(i -> {
            double centre = Math.exp(-(Math.pow(i / SIDE - 127, 2) + Math.pow(i % SIDE - 127, 2)) / (145 * 145));
            double warmth = oneColour ? 1 : 1 - Math.exp(-(a.at(i) * a.at(i) + b.at(i) * b.at(i)) / 1e-6);
            return Math.sqrt(contrast[i]) * centre * warmth;
        });
        return resize(SIDE, SIDE, map::at, picture.width(), picture.height()).normalized();
    }

    private static List<DoubleImage> lab(MeasuredImage picture) {
        List<DoubleImage> rgb = IntStream.range(0, 3)
                .mapToObj(c -> resize(picture.width(), picture.height(), i -> picture.level(c, i), SIDE, SIDE))
                .map(plane -> plane.derive(i -> Lab.linear(plane.at(i))))
                .toList();
        double[][] planes = new double[3][SIDE * SIDE];
        for (int i = 0; i < SIDE * SIDE; i++) {
            Lab.Point point =
                    LAB.of(rgb.get(0).at(i), rgb.get(1).at(i), rgb.get(2).at(i));
            planes[0][i] = point.lightness();
            planes[1][i] = point.a();
            planes[2][i] = point.b();
        }
        return Stream.of(planes)
                .map(plane -> new DoubleImage(SIDE, SIDE, plane))
                .toList();
    }

    /** Resizes bilinearly, with a wider filter when downscaling. */
    private static DoubleImage resize(int width, int height, IntToDoubleFunction picture, int newWidth, int newHeight) {
        DoubleImage transposed = resizeRowsAndTranspose(width, height, picture, newWidth);
        return resizeRowsAndTranspose(height, newWidth, transposed::at, newHeight);
    }

    private static DoubleImage resizeRowsAndTranspose(
            int length, int rows, IntToDoubleFunction picture, int newLength) {
        double[] transposed = new double[rows * newLength];
        double reach = Math.max(1, (double) length / newLength);
        for (int to = 0; to < newLength; to++) {
            double centre = (to + 0.5) * length / newLength - 0.5;
            int[] places = IntStream.rangeClosed((int) Math.ceil(centre - reach), (int) Math.floor(centre + reach))
                    .toArray();
            double[] weights = IntStream.of(places)
                    .mapToDouble(from -> 1 - Math.abs(from - centre) / reach)
                    .toArray();
            double total = Arrays.stream(weights).sum();
            for (int row = 0; row < rows; row++) {
                double sum = 0;
                for (int k = 0; k < places.length; k++) {
                    sum += weights[k] * picture.applyAsDouble(row * length + MirrorBorder.of(places[k], length));
                }
                transposed[to * rows + row] = sum / total;
            }
        }
        return new DoubleImage(rows, newLength, transposed);
    }
}
