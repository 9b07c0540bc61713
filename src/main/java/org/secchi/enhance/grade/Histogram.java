package org.secchi.enhance.grade;

import java.util.Arrays;
import java.util.List;

/** Counts of the levels from 0 up, with the statistics that the methods are made of. */
public final class Histogram {
    private final int[] counts;
    private final double[] bandCounts;
    private final double[] scratch;

    public Histogram(int levels) {
        counts = new int[levels];
        bandCounts = new double[levels];
        scratch = new double[levels];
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

    /** The mean level once the curve is applied. */
    public double meanAfter(float[] curve) {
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

    /** As {@link #quantile}, but interpolated between levels, so that it does not jump from one frame to the next. */
    public double smoothQuantile(double share) {
        int level = quantile(share);
        return counts[level] == 0 ? level : level + 0.5 - (countBetween(0, level) - share * total()) / counts[level];
    }

    /** Returns a band with a fresh copy of the counts, which invalidates earlier bands of the same levels. */
    public Band band(int first, int last) {
        for (int level = first; level <= last; level++) {
            bandCounts[level] = counts[level];
        }
        return new Band(bandCounts, scratch, first, last);
    }

    public Band whole() {
        return band(0, counts.length - 1);
    }

    /** Splits the histogram into three bands, at two cuts that may cross or lie out of range. */
    public List<Band> split(long lower, long upper) {
        int white = counts.length - 1;
        int first = Math.clamp(lower, 0, white);
        int second = Math.clamp(upper, first, white);
        return List.of(band(0, first), band(first + 1, second), band(second + 1, white));
    }

    private long countBetween(int first, int last) {
        long sum = 0;
        for (int level = first; level <= last; level++) {
            sum += counts[level];
        }
        return sum;
    }
}
