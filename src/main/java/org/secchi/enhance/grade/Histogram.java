package org.secchi.enhance.grade;

import java.util.Arrays;

/** Counts of the levels from 0 up, with the statistics and the equalization that the methods are made of. */
public final class Histogram {
    private static final int BISECTIONS = 30;

    private final int[] counts;

    public Histogram(int levels) {
        counts = new int[levels];
    }

    public void clear() {
        Arrays.fill(counts, 0);
    }

    public void add(int level) {
        counts[level]++;
    }

    public void add(int level, int count) {
        counts[level] += count;
    }

    public int count(int level) {
        return counts[level];
    }

    public int levels() {
        return counts.length;
    }

    public long total() {
        return countBetween(0, counts.length - 1);
    }

    public double mean() {
        double sum = 0;
        for (int level = 0; level < counts.length; level++) {
            sum += (double) level * counts[level];
        }
        return sum / total();
    }

    /** The mean after each level has gone through the curve. */
    public double meanThrough(float[] curve) {
        double sum = 0;
        for (int level = 0; level < counts.length; level++) {
            sum += (double) curve[level] * counts[level];
        }
        return sum / total();
    }

    /** The sample standard deviation. */
    public double deviation() {
        double mean = mean();
        double sum = 0;
        for (int level = 0; level < counts.length; level++) {
            sum += (level - mean) * (level - mean) * counts[level];
        }
        return Math.sqrt(sum / Math.max(1, total() - 1));
    }

    /** The first of the most frequent levels. */
    public int peak() {
        int peak = 0;
        for (int level = 1; level < counts.length; level++) {
            if (counts[level] > counts[peak]) {
                peak = level;
            }
        }
        return peak;
    }

    /** The first level in use whose cumulative count reaches the share: the least for 0, and the greatest for 1. */
    public int quantile(double share) {
        double wanted = Math.max(1, share * total());
        long below = 0;
        for (int level = 0; level < counts.length; level++) {
            below += counts[level];
            if (below >= wanted) {
                return level;
            }
        }
        return counts.length - 1;
    }

    /** As {@link #quantile}, between the levels, so that it does not jump from one frame to the next. */
    public double smoothQuantile(double share) {
        int level = quantile(share);
        return counts[level] == 0 ? level : level + 0.5 - (countBetween(0, level) - share * total()) / counts[level];
    }

    /**
     * Equalizes the levels from first to last onto themselves: curve[x] = first + (last − first)·CDF(x), with the CDF of
     * that interval alone. An interval with no counts is left as it is.
     *
     * @param maxSlope at least 1, or infinite. No step is steeper, nor flatter than its inverse, which would wipe out
     *     the detail of rare levels. The other steps make up the difference
     */
    public void equalize(int first, int last, double maxSlope, float[] curve) {
        long total = countBetween(first, last);
        double rise = total == 0 ? 0 : (double) (last - first) / total;
        double lift = total == 0 ? 0 : liftToFill(first, last, rise, maxSlope);
        double height = first;
        for (int level = first; level <= last; level++) {
            height += step(level, first, rise, lift, maxSlope);
            curve[level] = total == 0 ? level : (float) height;
        }
    }

    /** What every step must gain or lose so that the clipped steps climb just the whole interval. */
    private double liftToFill(int first, int last, double rise, double maxSlope) {
        if (Double.isInfinite(maxSlope)) {
            return 0;
        }
        double low = first - last;
        double high = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double lift = (low + high) / 2;
            double climb = 0;
            for (int level = first; level <= last; level++) {
                climb += step(level, first, rise, lift, maxSlope);
            }
            if (climb < last - first) {
                low = lift;
            } else {
                high = lift;
            }
        }
        return low;
    }

    private double step(int level, int first, double rise, double lift, double maxSlope) {
        // The interval already starts one level above the end of the one before it.
        double wanted = counts[level] * rise + lift;
        return level == first ? Math.clamp(wanted, 0, maxSlope - 1) : Math.clamp(wanted, 1 / maxSlope, maxSlope);
    }

    private long countBetween(int first, int last) {
        long sum = 0;
        for (int level = first; level <= last; level++) {
            sum += counts[level];
        }
        return sum;
    }
}
