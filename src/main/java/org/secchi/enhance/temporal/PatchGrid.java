package org.secchi.enhance.temporal;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.secchi.enhance.grade.Histogram;
import org.secchi.frame.Plane;

/** Small square patches from all over a plane, and the grain in them. A plane smaller than one patch has none. */
final class PatchGrid {
    static final int SIDE = 8;
    static final int AREA = SIDE * SIDE;
    static final int MOST_COLUMNS = 20;
    static final int MOST_ROWS = 12;

    /** Noise is read from the patch at this share, counted from the quietest, where the scene adds least. */
    static final double QUIET_SHARE = 0.25;

    /** The steps in one level of a histogram of deviations. */
    static final int STEPS = 32;

    /** The mean absolute mixed second difference of Gaussian noise, in the quiet patch, over its deviation. */
    private static final double DIFFERENCE_PER_DEVIATION = 4.1;

    private final byte[] pixels = new byte[MOST_COLUMNS * MOST_ROWS * AREA];
    private final boolean[] noisy = new boolean[MOST_COLUMNS * MOST_ROWS];
    private final int[] bends = new int[AREA];
    private final Histogram grains = new Histogram(16 * STEPS);
    private int width;
    private int height;
    private int columns;
    private int rows;

    void take(Plane plane) {
        width = plane.width();
        height = plane.height();
        columns = Math.min(MOST_COLUMNS, width / SIDE);
        rows = Math.min(MOST_ROWS, height / SIDE);
        MemorySegment data = plane.data();
        MemorySegment into = MemorySegment.ofArray(pixels);
        for (int patch = 0; patch < count(); patch++) {
            long corner = (long) top(patch) * plane.stride() + left(patch);
            for (int y = 0; y < SIDE; y++) {
                long row = data.get(ValueLayout.JAVA_LONG_UNALIGNED, corner + (long) y * plane.stride());
                into.set(ValueLayout.JAVA_LONG_UNALIGNED, (long) patch * AREA + (long) y * SIDE, row);
            }
        }
        grains.clear();
        for (int patch = 0; patch < count(); patch++) {
            noisy[patch] = isUnclipped(patch);
            if (noisy[patch]) {
                grains.add(Math.min(grains.levels() - 1, (int) (grainOf(patch) * STEPS + 0.5)));
            }
        }
    }

    int columns() {
        return columns;
    }

    int count() {
        return columns * rows;
    }

    int left(int patch) {
        return (2 * (patch % columns) + 1) * width / (2 * columns) - SIDE / 2;
    }

    int top(int patch) {
        return (2 * (patch / columns) + 1) * height / (2 * rows) - SIDE / 2;
    }

    /** The pixels of a patch are numbered row by row. */
    int level(int patch, int pixel) {
        return pixels[patch * AREA + pixel] & 0xFF;
    }

    /** False in a bar or a clipped area. */
    boolean showsNoise(int patch) {
        return noisy[patch];
    }

    /** The standard deviation of the noise from pixel to pixel, in levels. Fine texture all over the picture adds to it. */
    double grain() {
        return quiet(grains);
    }

    /** The deviation in the quiet patch, or 0 with no patches. */
    static double quiet(Histogram deviations) {
        return deviations.total() == 0 ? 0 : Math.max(0, deviations.smoothQuantile(QUIET_SHARE)) / STEPS;
    }

    /** A flat area has most of its pixels at its least or its greatest level, and so has the edge of one. */
    private boolean isUnclipped(int patch) {
        int least = 255;
        int greatest = 0;
        for (int i = 0; i < AREA; i++) {
            least = Math.min(least, level(patch, i));
            greatest = Math.max(greatest, level(patch, i));
        }
        int atLeast = 0;
        int atGreatest = 0;
        for (int i = 0; i < AREA; i++) {
            atLeast += (level(patch, i) - least - 1) >>> 31;
            atGreatest += (greatest - level(patch, i) - 1) >>> 31;
        }
        // Faint noise also has few levels, but they lie close together.
        return greatest > least && (greatest - least <= 2 || Math.max(atLeast, atGreatest) < AREA / 3);
    }

    /** By Immerkær's mask, the second difference across of that down, which ignores slopes and straight edges. */
    private double grainOf(int patch) {
        for (int i = 0; i < AREA - 2 * SIDE; i++) {
            bends[i] = level(patch, i) - 2 * level(patch, i + SIDE) + level(patch, i + 2 * SIDE);
        }
        int sum = 0;
        for (int start = 0; start < AREA - 2 * SIDE; start += SIDE) {
            for (int i = start; i < start + SIDE - 2; i++) {
                sum += Math.abs(bends[i] - 2 * bends[i + 1] + bends[i + 2]);
            }
        }
        return sum / (DIFFERENCE_PER_DEVIATION * (SIDE - 2) * (SIDE - 2));
    }
}
