package org.secchi.metric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.secchi.frame.MirrorBorder;

/** A rectangle of doubles, row by row, with the filters that the metrics are made of. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and never changed once it is filled.
record DoubleImage(int width, int height, double[] values) {
    /** The smoothing across a gradient's direction, as the weight of each side and of the centre. */
    record Smoothing(double side, double centre) {
        static final Smoothing SCHARR = new Smoothing(3 / 16.0, 10 / 16.0);
        static final Smoothing PREWITT = new Smoothing(1 / 3.0, 1 / 3.0);
    }

    static DoubleImage of(int width, int height, IntToDoubleFunction formula) {
        double[] values = new double[width * height];
        Arrays.setAll(values, formula);
        return new DoubleImage(width, height, values);
    }

    /** The means of square blocks of a picture, which is zero beyond its edges. */
    static DoubleImage ofBlocks(int width, int height, int side, IntToDoubleFunction picture) {
        int columns = Math.ceilDiv(width, side);
        int lead = (side - 1) / 2;
        return of(columns, Math.ceilDiv(height, side), i -> {
            int left = i % columns * side - lead;
            int top = i / columns * side - lead;
            double sum = 0;
            for (int y = Math.max(0, top); y < Math.min(height, top + side); y++) {
                for (int x = Math.max(0, left); x < Math.min(width, left + side); x++) {
                    sum += picture.applyAsDouble(y * width + x);
                }
            }
            return sum / (side * side);
        });
    }

    /** Returns a new image of the same size, filled by the formula. */
    DoubleImage derive(IntToDoubleFunction formula) {
        return of(width, height, formula);
    }

    int size() {
        return values.length;
    }

    double at(int index) {
        return values[index];
    }

    /** The means of 2x2 blocks, with mirrored borders. */
    DoubleImage halved() {
        int columns = Math.ceilDiv(width, 2);
        return of(columns, Math.ceilDiv(height, 2), i -> {
            int left = i % columns * 2;
            int right = MirrorBorder.of(left + 1, width);
            int upper = i / columns * 2 * width;
            int lower = MirrorBorder.of(i / columns * 2 + 1, height) * width;
            return (at(upper + left) + at(upper + right) + at(lower + left) + at(lower + right)) / 4;
        });
    }

    /** The gradient magnitude, with zeros beyond the edges. */
    DoubleImage gradient(Smoothing smoothing) {
        return derive(i -> {
            int x = i % width;
            int y = i / width;
            double falling = orZero(x - 1, y - 1) - orZero(x + 1, y + 1);
            double rising = orZero(x - 1, y + 1) - orZero(x + 1, y - 1);
            double across =
                    smoothing.side() * (falling + rising) + smoothing.centre() * (orZero(x - 1, y) - orZero(x + 1, y));
            double down =
                    smoothing.side() * (falling - rising) + smoothing.centre() * (orZero(x, y - 1) - orZero(x, y + 1));
            return Math.sqrt(across * across + down * down);
        });
    }

    private double orZero(int x, int y) {
        return x < 0 || y < 0 || x >= width || y >= height ? 0 : values[y * width + x];
    }

    double range() {
        var extremes = Arrays.stream(values).summaryStatistics();
        return extremes.getMax() - extremes.getMin();
    }

    /** Scales the values to the range 0 to 1, or to all 0 if they differ only by rounding errors. */
    DoubleImage normalized() {
        double least = Arrays.stream(values).min().orElseThrow();
        double range = range();
        return derive(i -> range < 1e-9 ? 0 : (at(i) - least) / range);
    }
}
