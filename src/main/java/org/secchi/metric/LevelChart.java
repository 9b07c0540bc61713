package org.secchi.metric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Affine;
import org.secchi.frame.Frame;

/**
 * The histograms and the transfer curve of one frame's enhancement, from a sample of its pixels.
 *
 * @param before the number of samples at each input level
 * @param curve the mean output for each input level, or null for a level with no samples. For a method that applies a
 *     single curve, this is that curve
 */
public record LevelChart(List<Integer> before, List<Integer> after, List<@Nullable Double> curve) {
    private static final int LEVELS = 256;
    private static final int SAMPLES = 20_000;

    /** Samples the stored luma, or grey for RGB. */
    public static LevelChart of(Frame raw, Frame enhanced) {
        return of(raw, enhanced, Affine.IDENTITY);
    }

    /** The same for a stabilized frame, with the mapping from its pixels to the raw frame's. */
    public static LevelChart of(Frame raw, Frame enhanced, Affine toRaw) {
        int[] before = new int[LEVELS];
        int[] after = new int[LEVELS];
        long[] sums = new long[LEVELS];
        int pitch = raw.format().whole().pitchFor(SAMPLES);
        for (int y = pitch / 2; y < raw.format().height(); y += pitch) {
            for (int x = pitch / 2; x < raw.format().width(); x += pitch) {
                int from = raw.luma(
                        Math.clamp(
                                (int) toRaw.x(x + 0.5, y + 0.5), 0, raw.format().width() - 1),
                        Math.clamp(
                                (int) toRaw.y(x + 0.5, y + 0.5), 0, raw.format().height() - 1));
                int to = enhanced.luma(x, y);
                before[from]++;
                after[to]++;
                sums[from] += to;
            }
        }
        List<@Nullable Double> curve = new ArrayList<>();
        for (int level = 0; level < LEVELS; level++) {
            curve.add(before[level] == 0 ? null : Math.round(10.0 * sums[level] / before[level]) / 10.0);
        }
        return new LevelChart(
                IntStream.of(before).boxed().toList(),
                IntStream.of(after).boxed().toList(),
                curve);
    }
}
