package org.secchi.metric;

import java.util.stream.IntStream;
import org.secchi.frame.MatrixRow;

/** UCIQE (Yang and Sowmya 2015) in the form that most papers report, which leaves a and b their offset of 128. */
final class Uciqe {
    private static final Lab LAB = new Lab(
            new MatrixRow(0.4361, 0.3851, 0.1431, 0).times(1 / 0.9642),
            new MatrixRow(0.2225, 0.7169, 0.0606, 0),
            new MatrixRow(0.0139, 0.0971, 0.7141, 0).times(1 / 0.8249));
    private static final double[] LINEAR =
            IntStream.range(0, 256).mapToDouble(Lab::linear).toArray();

    private Uciqe() {}

    static double of(MeasuredImage picture) {
        int size = picture.size();
        int[] lightnesses = new int[256];
        int[] squaredChromas = new int[size];
        double chromaSum = 0;
        double saturation = 0;
        for (int i = 0; i < size; i++) {
            Lab.Point point =
                    LAB.of(LINEAR[picture.level(0, i)], LINEAR[picture.level(1, i)], LINEAR[picture.level(2, i)]);
            int lightness = toByte(2.55 * point.lightness());
            int a = toByte(point.a() + 128);
            int b = toByte(point.b() + 128);
            lightnesses[lightness]++;
            squaredChromas[i] = a * a + b * b;
            double chroma = Math.sqrt(squaredChromas[i]);
            chromaSum += chroma;
            saturation += chroma / Math.sqrt(squaredChromas[i] + lightness * lightness);
        }
        double squaredMean = Math.pow(chromaSum / size, 2);
        double spread = 0;
        for (int squared : squaredChromas) {
            spread += Math.abs(1 - squaredMean / squared);
        }
        int contrast = ranked(lightnesses, Math.ceilDiv(99L * size, 100) - 1) - ranked(lightnesses, size / 100);
        return 0.4680 * Math.sqrt(spread / size) + 0.2745 * contrast / 255 + 0.2576 * saturation / size;
    }

    private static int toByte(double value) {
        return Math.clamp(Math.round(value), 0, 255);
    }

    /** The level at this index of all levels in ascending order. */
    private static int ranked(int[] counts, long index) {
        int level = 0;
        for (long passed = counts[0]; passed <= index; passed += counts[level]) {
            level++;
        }
        return level;
    }
}
