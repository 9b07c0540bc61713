package org.secchi.detect;

import java.util.Arrays;
import org.secchi.metric.MeasuredImage;

/**
 * The local contrast measure (Chen et al. 2014), which finds small targets. Around each pixel lie 3x3 square cells, and
 * it scores L²/m, with L the brightest level of the middle cell and m the greatest mean of the other eight. The best of
 * four cell sizes counts. An instance is for one picture size, and is not thread-safe.
 */
public final class Lcm {
    /** The k of the usual threshold, mean + k·σ. */
    public static final double DEFAULT_THRESHOLD = 4;

    /** How far beyond a target its response spreads: half the largest cell. */
    static final int REACH = 4;

    /** Which targets to look for. */
    public enum Polarity {
        BRIGHT,
        DARK,
        BOTH
    }

    private final Polarity polarity;
    private final ContrastMap contrast;
    private final float[][] map;
    private final float[] scores;
    private final int width;

    Lcm(int width, int height, Polarity polarity) {
        this.width = width;
        this.polarity = polarity;
        contrast = new ContrastMap(width, height);
        map = new float[height][width];
        scores = new float[width * height];
    }

    /** Each pixel's score, in standard deviations above the mean of the map. */
    public static float[] scores(MeasuredImage picture, Polarity polarity) {
        return new Lcm(picture.width(), picture.height(), polarity).scores(picture.greys());
    }

    /** The same for grey levels, row by row. The next call overwrites the result. */
    float[] scores(byte[] grey) {
        Arrays.fill(scores, Float.NEGATIVE_INFINITY);
        if (polarity != Polarity.DARK) {
            contrast.measure(grey, false, map);
            takeHigherScores();
        }
        if (polarity != Polarity.BRIGHT) {
            contrast.measure(grey, true, map);
            takeHigherScores();
        }
        return scores;
    }

    private void takeHigherScores() {
        // Summing relative to one of the map's values gives a flat map a variance of exactly 0.
        double origin = map[0][0];
        double sum = 0;
        double squares = 0;
        for (float[] row : map) {
            for (float value : row) {
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }
        double offset = sum / scores.length;
        double variance = squares / scores.length - offset * offset;
        float mean = (float) (origin + offset);
        float scale = variance > 0 ? (float) (1 / Math.sqrt(variance)) : 0;
        for (int y = 0; y < map.length; y++) {
            float[] row = map[y];
            for (int x = 0, i = y * width; x < width; x++, i++) {
                float score = (row[x] - mean) * scale;
                scores[i] = score > scores[i] ? score : scores[i];
            }
        }
    }
}
