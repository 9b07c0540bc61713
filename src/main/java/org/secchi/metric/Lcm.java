package org.secchi.metric;

import java.util.function.IntUnaryOperator;
import org.secchi.frame.Mirror;

/**
 * The local contrast measure (Chen et al. 2014), which finds small targets. Around each pixel lie 3x3 square cells, and
 * it scores L²/m, with L the brightest level of the middle cell and m the greatest mean of the other eight. The best
 * of four cell sizes counts.
 */
public final class Lcm {
    /** The k of the usual threshold, mean + k·σ. */
    public static final double USUAL_THRESHOLD = 4;

    /** How far beyond a target its response spreads: half the largest cell. */
    static final int REACH = 4;

    private static final int BORDER = 3 * REACH + 1;

    /** Which targets to look for. */
    public enum Polarity {
        BRIGHT,
        DARK,
        BOTH
    }

    private Lcm() {}

    /** Each pixel's score, in standard deviations above the mean of the map. */
    public static float[] scores(Specimen picture, Polarity polarity) {
        return switch (polarity) {
            case BRIGHT -> standardized(contrast(picture.width(), picture.height(), picture::grey));
            case DARK -> standardized(contrast(picture.width(), picture.height(), i -> 255 - picture.grey(i)));
            case BOTH -> {
                float[] either = scores(picture, Polarity.BRIGHT);
                float[] dark = scores(picture, Polarity.DARK);
                for (int i = 0; i < either.length; i++) {
                    either[i] = Math.max(either[i], dark[i]);
                }
                yield either;
            }
        };
    }

    static float[] contrast(int width, int height, IntUnaryOperator level) {
        int stride = width + 2 * BORDER;
        int[] levels = new int[stride * (height + 2 * BORDER)];
        for (int y = 0, i = 0; i < levels.length; y++) {
            int row = Mirror.of(y - BORDER, height) * width;
            for (int x = 0; x < stride; x++) {
                levels[i++] = level.applyAsInt(row + Mirror.of(x - BORDER, width));
            }
        }
        float[] best = new float[width * height];
        int[] peaks = levels;
        for (int reach = 1; reach <= REACH; reach++) {
            int side = 2 * reach + 1;
            peaks = widen(widen(peaks, 1), stride);
            int[] sums = sum(sum(levels, reach, 1), reach, stride);
            int[] ofThree = widen(sums, side);
            for (int y = 0; y < height; y++) {
                for (int x = 0, i = (y + BORDER) * stride + BORDER; x < width; x++, i++) {
                    int around = Math.max(
                            Math.max(ofThree[i - side * stride], ofThree[i + side * stride]),
                            Math.max(sums[i - side], sums[i + side]));
                    float score = (float) (peaks[i] * peaks[i] * side * side) / Math.max(side * side, around);
                    best[y * width + x] = Math.max(best[y * width + x], score);
                }
            }
        }
        return best;
    }

    /** The greatest of each value and its neighbours a step away. What wraps round a row stays in the border. */
    private static int[] widen(int[] values, int step) {
        int[] greatest = new int[values.length];
        for (int i = step; i < values.length - step; i++) {
            greatest[i] = Math.max(values[i], Math.max(values[i - step], values[i + step]));
        }
        return greatest;
    }

    private static int[] sum(int[] values, int reach, int step) {
        int[] sums = new int[values.length];
        for (int offset = -reach * step; offset <= reach * step; offset += step) {
            for (int i = reach * step; i < values.length - reach * step; i++) {
                sums[i] += values[i + offset];
            }
        }
        return sums;
    }

    private static float[] standardized(float[] map) {
        double sum = 0;
        for (float value : map) {
            sum += value;
        }
        double mean = sum / map.length;
        double squares = 0;
        for (float value : map) {
            squares += (value - mean) * (value - mean);
        }
        double deviation = Math.sqrt(squares / map.length);
        for (int i = 0; i < map.length; i++) {
            map[i] = deviation == 0 ? 0 : (float) ((map[i] - mean) / deviation);
        }
        return map;
    }
}
