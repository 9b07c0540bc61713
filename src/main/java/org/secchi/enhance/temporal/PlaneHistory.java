package org.secchi.enhance.temporal;

import org.secchi.kernel.filter.TemporalDenoise;
import org.secchi.kernel.filter.TemporalWeights;

/** One plane's filtered past. It follows the picture by whole pixels, so that it never blurs, and carries the rest over. */
final class PlaneHistory {
    /** A picture that has moved by more than this share of a side starts again. */
    private static final double FARTHEST = 0.2;

    private final int width;
    private final int height;
    private ShiftedSamples even;
    private ShiftedSamples odd;

    /** For each block of 2x2 pixels, as in {@link TemporalWeights}. */
    final ShiftedSamples variances;

    /** The motion that the levels have yet to follow, up to half a pixel. */
    private double restX;

    private double restY;

    /** The motion of the levels that the blocks have yet to follow, 0 or 1. */
    private int blockRestX;

    private int blockRestY;

    /** The last shift. What it uncovered has no history. */
    private int shiftX;

    private int shiftY;

    PlaneHistory(int width, int height) {
        this.width = width;
        this.height = height;
        even = new ShiftedSamples(Math.ceilDiv(width, 2), height);
        odd = new ShiftedSamples(Math.ceilDiv(width, 2), height);
        variances = new ShiftedSamples(Math.ceilDiv(width, 2), Math.ceilDiv(height, 2));
    }

    /** Leaves the whole plane uncovered. */
    void clear() {
        restX = 0;
        restY = 0;
        blockRestX = 0;
        blockRestY = 0;
        shiftX = 0;
        shiftY = height;
    }

    /** Moves the history right and down, in this plane's pixels. */
    void shift(double x, double y) {
        shiftX = (int) Math.round(restX + x);
        shiftY = (int) Math.round(restY + y);
        restX += x - shiftX;
        restY += y - shiftY;
        if (Math.abs(shiftX) > FARTHEST * width || Math.abs(shiftY) > FARTHEST * height) {
            clear();
            return;
        }
        if (shiftX % 2 != 0) {
            ShiftedSamples wasEven = even;
            even = odd;
            odd = wasEven;
        }
        even.shift(Math.ceilDiv(shiftX, 2), shiftY);
        odd.shift(Math.floorDiv(shiftX, 2), shiftY);
        variances.shift(Math.floorDiv(blockRestX + shiftX, 2), Math.floorDiv(blockRestY + shiftY, 2));
        blockRestX = Math.floorMod(blockRestX + shiftX, 2);
        blockRestY = Math.floorMod(blockRestY + shiftY, 2);
    }

    /** Whether a pixel was in the picture before the last shift. */
    boolean covers(int x, int y) {
        return x >= shiftX && x < width + shiftX && y >= shiftY && y < height + shiftY;
    }

    /** In {@link TemporalDenoise#STEPS}. */
    int level(int x, int y) {
        ShiftedSamples levels = (x & 1) == 0 ? even : odd;
        return levels.samples[levels.rowStart(y) + (x >> 1)];
    }

    /** The share of the noise's variance that is left at a pixel. */
    double variance(int x, int y) {
        return (double) variances.samples[variances.rowStart(y / 2) + x / 2] / TemporalWeights.UNFILTERED;
    }

    /** Gives a row of the input its history. The uncovered part of that starts from the input. */
    void attach(TemporalDenoise.Row row, int y) {
        row.withHistory(even.samples, even.rowStart(y), odd.samples, odd.rowStart(y));
        boolean whole = y < shiftY || y >= height + shiftY;
        int from = whole || shiftX >= 0 ? 0 : width + shiftX;
        int to = whole || shiftX < 0 ? row.pixels.length : shiftX;
        for (int x = from; x < to; x++) {
            ShiftedSamples levels = (x & 1) == 0 ? even : odd;
            levels.samples[levels.rowStart(y) + (x >> 1)] = (short) ((row.pixels[x] & 0xFF) * TemporalDenoise.STEPS);
        }
        variances.fill(y / 2, from / 2, Math.ceilDiv(to, 2), TemporalWeights.EMPTY);
    }
}
