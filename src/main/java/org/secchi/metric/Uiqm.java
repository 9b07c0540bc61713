package org.secchi.metric;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** UIQM (Panetta, Gao and Agaian 2016) in the form of FUnIE-GAN's evaluation, which learned methods report. */
final class Uiqm {
    static final int BLOCK = 10;

    /** The paper has 0.114 for blue, but the published scores were computed with 0.144. */
    private static final double[] CHANNEL_WEIGHTS = {0.299, 0.587, 0.144};

    private record Spread(double trimmedMean, double variance) {}

    /** Scores a block by its least and its greatest value. */
    private interface Contrast {
        double of(double least, double greatest);
    }

    private Uiqm() {}

    static double of(MeasuredImage picture) {
        return 0.0282 * colourfulness(picture) + 0.2953 * sharpness(picture) + 3.5753 * contrast(picture);
    }

    private static double colourfulness(MeasuredImage picture) {
        Spread redGreen = spread(picture.size(), i -> 2 * (picture.level(0, i) - picture.level(1, i)));
        Spread yellowBlue =
                spread(picture.size(), i -> picture.level(0, i) + picture.level(1, i) - 2 * picture.level(2, i));
        return -0.0268 * Math.hypot(redGreen.trimmedMean(), yellowBlue.trimmedMean())
                + 0.1586 * Math.sqrt(redGreen.variance() + yellowBlue.variance());
    }

    /** The values come doubled, which makes them whole numbers that can be counted instead of sorted. */
    private static Spread spread(int size, IntUnaryOperator doubled) {
        int zero = 2 * 255;
        int[] counts = new int[2 * zero + 1];
        for (int i = 0; i < size; i++) {
            counts[zero + doubled.applyAsInt(i)]++;
        }
        int from = Math.ceilDiv(size, 10);
        int to = size - size / 10;
        double sum = 0;
        for (int bin = 0, passed = 0; bin < counts.length; passed += counts[bin++]) {
            sum += (bin - zero) / 2.0 * Math.max(0, Math.min(to, passed + counts[bin]) - Math.max(from, passed));
        }
        double mean = sum / (to - from);
        double squares = IntStream.range(0, counts.length)
                .mapToDouble(bin -> counts[bin] * Math.pow((bin - zero) / 2.0 - mean, 2))
                .sum();
        return new Spread(mean, squares / size);
    }

    private static double sharpness(MeasuredImage picture) {
        double sum = 0;
        for (int c = 0; c < 3; c++) {
            DoubleImage edges = edges(picture, c);
            sum += CHANNEL_WEIGHTS[c]
                    * overBlocks(picture, edges::at, edges::at, (low, high) -> low == 0 ? 0 : 2 * Math.log(high / low));
        }
        return sum;
    }

    /** A channel times its Sobel gradient magnitude. */
    private static DoubleImage edges(MeasuredImage picture, int c) {
        int width = picture.width();
        return DoubleImage.of(width, picture.height(), i -> {
            int x = i % width;
            int left = Math.max(0, x - 1) - x;
            int right = Math.min(width - 1, x + 1) - x;
            int above = i < width ? i : i - width;
            int below = i + width < picture.size() ? i + width : i;
            int falling = picture.level(c, above + left) - picture.level(c, below + right);
            int rising = picture.level(c, below + left) - picture.level(c, above + right);
            int across = falling + rising + 2 * (picture.level(c, i + left) - picture.level(c, i + right));
            int down = falling - rising + 2 * (picture.level(c, above) - picture.level(c, below));
            return picture.level(c, i) * Math.sqrt(across * across + down * down);
        });
    }

    private static double contrast(MeasuredImage picture) {
        IntToDoubleFunction darkest =
                i -> Math.min(picture.level(0, i), Math.min(picture.level(1, i), picture.level(2, i)));
        return overBlocks(picture, darkest, picture::value, (low, high) -> {
            double michelson = (high - low) / (high + low);
            return high == low ? 0 : -michelson * Math.log(michelson);
        });
    }

    /** Partial blocks are left out of the sum, and yet count in the mean, as in the published figures. */
    private static double overBlocks(
            MeasuredImage picture, IntToDoubleFunction lows, IntToDoubleFunction highs, Contrast contrast) {
        double sum = 0;
        for (int top = 0; top + BLOCK <= picture.height(); top += BLOCK) {
            for (int left = 0; left + BLOCK <= picture.width(); left += BLOCK) {
                double least = Double.POSITIVE_INFINITY;
                double greatest = 0;
                for (int k = 0; k < BLOCK * BLOCK; k++) {
                    int i = (top + k / BLOCK) * picture.width() + left + k % BLOCK;
                    least = Math.min(least, lows.applyAsDouble(i));
                    greatest = Math.max(greatest, highs.applyAsDouble(i));
                }
                sum += contrast.of(least, greatest);
            }
        }
        return sum * BLOCK * BLOCK / picture.size();
    }
}
