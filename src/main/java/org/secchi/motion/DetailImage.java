package org.secchi.motion;

import java.util.Arrays;
import org.secchi.kernel.filter.BandPass;
import org.secchi.kernel.statistics.SquaredDifferences;

/**
 * A small picture's detail, for matching. The band-pass takes out noise, glow and changes of light. The result is scaled to
 * its usual size and clipped, so that faint structure counts as much as text or a lamp of the same area.
 */
final class DetailImage {
    /** How far the Laplacian's neighbours lie. */
    private static final int SPACING = 2;

    /** So many pixels along each edge hold nothing. */
    static final int BORDER = SPACING + 1;

    /** Rows are matched in whole multiples of this, so that no kernel has a scalar tail. */
    static final int BLOCK = 32;

    /** Detail is clipped at this many times its median size. */
    private static final int CLIP = 3;

    private static final int SAMPLES = 1000;

    final int width;
    final int height;
    final short[] unclipped;
    final short[] samples;
    private final short[] scratch;
    private final int[] sizes = new int[BandPass.GREATEST / CLIP / 4];
    private int counted;

    DetailImage(int width, int height) {
        this.width = width;
        this.height = height;
        unclipped = new short[length(width, height)];
        samples = new short[unclipped.length];
        scratch = new short[width * height];
    }

    /** The length of an image's arrays. */
    static int length(int width, int height) {
        return width * height + BLOCK;
    }

    /** Whether anything is left inside the border. */
    static boolean fits(int width, int height) {
        return Math.min(width, height) >= 5 * BORDER;
    }

    /** Takes the picture's levels, and leaves them blurred. */
    void take(short[] levels) {
        take(levels, 0);
    }

    /** The same, but detail that is fainter than this stays small, even if the picture has no other. */
    void take(short[] levels, int leastClip) {
        int size = width * height;
        BandPass.blur(levels, 1, scratch, 1, size - 1);
        BandPass.blur(scratch, width, levels, width, size - width);
        BandPass.laplacian(levels, SPACING, SPACING * width, unclipped, BORDER * width, size - BORDER * width);
        countSizes();
        BandPass.clip(unclipped, Math.max(leastClip, CLIP * sizeAt(0.5)), SquaredDifferences.GREATEST, samples, size);
    }

    /** The size of {@link #unclipped} detail that three quarters of it exceed. */
    int faintSize() {
        return sizeAt(0.25);
    }

    private void countSizes() {
        Arrays.fill(sizes, 0);
        counted = 0;
        int pitch = (int) Math.sqrt((double) width * height / SAMPLES) + 1;
        for (int y = BORDER; y < height - BORDER; y += pitch) {
            for (int x = BORDER; x < width - BORDER; x += pitch) {
                sizes[Math.min(sizes.length - 1, Math.abs(unclipped[y * width + x]))]++;
                counted++;
            }
        }
    }

    /** Bars and clipped areas have no detail at all, and are left out. */
    private int sizeAt(double share) {
        int size = 1;
        for (int above = (int) (share * (counted - sizes[0])) - sizes[1]; above > 0; above -= sizes[size]) {
            size++;
        }
        return size;
    }
}
