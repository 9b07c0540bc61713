package org.secchi.enhance.grade;

import org.secchi.frame.Format;
import org.secchi.frame.MirrorBorder;

/** A rectangle of floats: one channel of a picture, or a low-resolution map. */
public final class Grid {
    private final int width;
    private final int height;
    private final float[] values;

    public Grid(int width, int height) {
        this.width = width;
        this.height = height;
        values = new float[width * height];
    }

    /** A map with one value for each square cell of a frame. Cells at the right and the bottom may be partial. */
    public static Grid ofCells(Format format, int cell) {
        return new Grid(Math.ceilDiv(format.width(), cell), Math.ceilDiv(format.height(), cell));
    }

    /** Computes a value from its index, row by row. */
    public interface Formula {
        double at(int index);
    }

    /** Returns a new grid of the same size, filled by the formula. */
    public Grid derive(Formula formula) {
        Grid result = new Grid(width, height);
        for (int i = 0; i < values.length; i++) {
            result.values[i] = (float) formula.at(i);
        }
        return result;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The grid's own array, row by row. */
    public float[] values() {
        return values;
    }

    public float get(int index) {
        return values[index];
    }

    public float get(int x, int y) {
        return values[y * width + x];
    }

    public void set(int x, int y, float value) {
        values[y * width + x] = value;
    }

    /** As {@link #get(int, int)}, for any position, with mirrored borders. */
    public float mirrored(int x, int y) {
        return get(MirrorBorder.of(x, width), MirrorBorder.of(y, height));
    }

    public float min() {
        float min = values[0];
        for (float value : values) {
            min = value < min ? value : min;
        }
        return min;
    }

    public double mean() {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** Interpolates the row at a fractional position. The result is padded with a copy of each end value. */
    public void interpolateRow(float position, float[] row) {
        float inside = Math.clamp(position, 0f, height - 1f);
        int upper = (int) inside;
        int lower = Math.min(upper + 1, height - 1);
        for (int x = 0; x < width; x++) {
            row[x + 1] = get(x, upper) + (inside - upper) * (get(x, lower) - get(x, upper));
        }
        row[0] = row[1];
        row[width + 1] = row[width];
    }

    /** Averages this map of a frame's cells into one with cells twice as large. Partial cells count by their size. */
    public void downsampleInto(Grid coarse, Format format, int cell) {
        float lastAcross = shareOfSecond(format.width(), cell);
        for (int y = 0; y < coarse.height; y++) {
            int upper = 2 * y;
            int lower = Math.min(upper + 1, height - 1);
            float down = y < coarse.height - 1 ? 0.5f : shareOfSecond(format.height(), cell);
            for (int x = 0; x < coarse.width; x++) {
                int right = Math.min(2 * x + 1, width - 1);
                float first = get(2 * x, upper) + down * (get(2 * x, lower) - get(2 * x, upper));
                float second = get(right, upper) + down * (get(right, lower) - get(right, upper));
                coarse.set(x, y, first + (x < coarse.width - 1 ? 0.5f : lastAcross) * (second - first));
            }
        }
    }

    /** Returns the share of the last coarse cell along a side that lies in its second fine cell. */
    private static float shareOfSecond(int side, int cell) {
        int last = (side - 1) % (2 * cell) + 1;
        return (float) Math.max(0, last - cell) / last;
    }

    /** Upsamples a grid with cells twice as large, bilinearly, and adds it to this one. */
    public void addUpsampled(Grid coarse) {
        float[] from = coarse.values;
        for (int y = 0; y < height; y++) {
            int near = y / 2 * coarse.width;
            int far = Math.clamp(y / 2 + (y % 2 == 0 ? -1 : 1), 0, coarse.height - 1) * coarse.width;
            float here = 0.75f * from[near] + 0.25f * from[far];
            float before = here;
            for (int x = 0; x < width; x += 2) {
                int next = Math.min(x / 2 + 1, coarse.width - 1);
                float after = 0.75f * from[near + next] + 0.25f * from[far + next];
                values[y * width + x] += 0.75f * here + 0.25f * before;
                if (x + 1 < width) {
                    values[y * width + x + 1] += 0.75f * here + 0.25f * after;
                }
                before = here;
                here = after;
            }
        }
    }
}
