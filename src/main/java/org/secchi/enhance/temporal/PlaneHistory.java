package org.secchi.enhance.temporal;

import org.secchi.kernel.filter.TemporalDenoise;

/**
 * One plane's samples of {@link TemporalDenoise}, which follow the picture's motion by whole pixels so that they never
 * blur. A shift moves the plane's origin within a longer array, and copies nothing until that runs out.
 */
final class PlaneHistory {
    private final int width;
    private final int height;
    private final short[] samples;
    private int origin;

    /** The motion that the samples have yet to follow, up to half a pixel. */
    private double restX;

    private double restY;

    /** The last shift. What it uncovered has no history. */
    private int shiftX;

    private int shiftY;

    PlaneHistory(int width, int height) {
        this.width = width;
        this.height = height;
        samples = new short[width * (height + 2 * (height / 4 + 1))];
    }

    short[] samples() {
        return samples;
    }

    int rowStart(int y) {
        return origin + y * width;
    }

    /** Leaves the whole plane uncovered. */
    void clear() {
        origin = centre();
        restX = 0;
        restY = 0;
        shiftX = 0;
        shiftY = height;
    }

    /** Moves the samples right and down, in this plane's pixels. */
    void shift(double x, double y) {
        shiftX = (int) Math.round(restX + x);
        shiftY = (int) Math.round(restY + y);
        restX += x - shiftX;
        restY += y - shiftY;
        long step = (long) shiftY * width + shiftX;
        if (Math.abs(shiftX) >= width || Math.abs(step) > centre()) {
            clear();
            return;
        }
        if (origin - step < 0 || origin - step > 2L * centre()) {
            System.arraycopy(samples, origin, samples, centre(), width * height);
            origin = centre();
        }
        origin -= (int) step;
    }

    private int centre() {
        return (samples.length - width * height) / 2;
    }

    /** Whether a pixel was in the picture before the last shift. */
    boolean covers(int x, int y) {
        return x >= shiftX && x < width + shiftX && y >= shiftY && y < height + shiftY;
    }

    /** Starts the uncovered part of a row from the input. */
    void fillUncovered(int y, byte[] row) {
        boolean whole = y < shiftY || y >= height + shiftY;
        int from = whole || shiftX >= 0 ? 0 : width + shiftX;
        int to = whole || shiftX < 0 ? width : shiftX;
        int start = rowStart(y);
        for (int x = from; x < to; x++) {
            samples[start + x] = TemporalDenoise.empty(row[x] & 0xFF);
        }
    }
}
