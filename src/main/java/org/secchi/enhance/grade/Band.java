package org.secchi.enhance.grade;

import java.util.Arrays;
import java.util.List;

/**
 * A sub-histogram: the levels from first to last. Most methods split the histogram into bands, clip each, and equalize
 * each within its own range. A band works on its histogram's copy of the counts, and may be empty.
 */
public final class Band {
    private static final int BISECTIONS = 30;

    private final double[] counts;
    private final double[] scratch;
    private final int first;
    private final int last;

    Band(double[] counts, double[] scratch, int first, int last) {
        this.counts = counts;
        this.scratch = scratch;
        this.first = first;
        this.last = last;
    }

    public int first() {
        return first;
    }

    public int last() {
        return last;
    }

    public double count(int level) {
        return counts[level];
    }

    public void add(int level, double count) {
        counts[level] += count;
    }

    public double total() {
        double sum = 0;
        for (int level = first; level <= last; level++) {
            sum += counts[level];
        }
        return sum;
    }

    public double meanCount() {
        return total() / Math.max(1, levels());
    }

    public double medianCount() {
        if (levels() == 0) {
            return 0;
        }
        System.arraycopy(counts, first, scratch, 0, levels());
        Arrays.sort(scratch, 0, levels());
        return (scratch[(levels() - 1) / 2] + scratch[levels() / 2]) / 2;
    }

    /** The first level by which half the pixels have been counted. */
    public int medianLevel() {
        double rest = total() / 2;
        for (int level = first; level < last; level++) {
            rest -= counts[level];
            if (rest <= 0) {
                return level;
            }
        }
        return last;
    }

    /** Splits the band into the levels up to the cut and those above it. */
    public List<Band> splitAt(int cut) {
        int inside = Math.clamp(cut, first - 1, last);
        return List.of(new Band(counts, scratch, first, inside), new Band(counts, scratch, inside + 1, last));
    }

    /** Lowers every count above the plateau to it, and returns this band. */
    public Band clip(double plateau) {
        for (int level = first; level <= last; level++) {
            counts[level] = Math.min(counts[level], plateau);
        }
        return this;
    }

    /**
     * Sets curve[x] = first + (last − first)·CDF(x), with the CDF of this band alone. A band with no counts is left as
     * it is.
     *
     * @param maxSlope at least 1, or infinite. No step is steeper, nor flatter than its inverse, which would wipe out
     *     the detail of rare levels. The other steps are adjusted to keep the range
     */
    public void equalize(double maxSlope, float[] curve) {
        double total = total();
        double risePerCount = total == 0 ? 0 : (last - first) / total;
        double offset = total == 0 ? 0 : offsetToFill(risePerCount, maxSlope);
        double height = first;
        for (int level = first; level <= last; level++) {
            height += step(level, risePerCount, offset, maxSlope);
            curve[level] = total == 0 ? level : (float) height;
        }
    }

    /** Finds the offset to add to every step so that the clamped steps span exactly the band's range. */
    private double offsetToFill(double risePerCount, double maxSlope) {
        if (Double.isInfinite(maxSlope)) {
            return 0;
        }
        double low = first - last;
        double high = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double offset = (low + high) / 2;
            double totalRise = 0;
            for (int level = first; level <= last; level++) {
                totalRise += step(level, risePerCount, offset, maxSlope);
            }
            if (totalRise < last - first) {
                low = offset;
            } else {
                high = offset;
            }
        }
        return low;
    }

    private double step(int level, double risePerCount, double offset, double maxSlope) {
        // The band already starts one level above the end of the one before it.
        double wanted = counts[level] * risePerCount + offset;
        return level == first ? Math.clamp(wanted, 0, maxSlope - 1) : Math.clamp(wanted, 1 / maxSlope, maxSlope);
    }

    private int levels() {
        return last - first + 1;
    }
}
