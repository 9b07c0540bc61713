package org.secchi.motion;

import java.util.ArrayList;
import java.util.List;
import org.secchi.kernel.filter.BandPass;

/** A picture's detail at up to three sizes, each half the one before. */
final class DetailPyramid {
    private static final int MOST_LEVELS = 3;

    /** Fainter detail is mostly a codec's blocks and banding, which stay in place while the scene moves. */
    private static final int LEAST_CLIP = 3 * Downscaler.STEPS;

    /** It is empty for a picture that is too small to hold a patch. */
    final List<DetailImage> levels = new ArrayList<>();

    private final short[] halved;
    private final short[] row;

    DetailPyramid(int width, int height) {
        for (int level = 0; level < MOST_LEVELS && PatchSearch.fits(width >> level, height >> level); level++) {
            levels.add(new DetailImage(width >> level, height >> level));
        }
        halved = new short[width / 2 * (height / 2)];
        row = new short[width];
    }

    /** Takes the picture's levels, and leaves them blurred. */
    void take(short[] picture) {
        for (int level = 0; level < levels.size(); level++) {
            if (level > 0) {
                halve(level == 1 ? picture : halved, levels.get(level - 1).width, levels.get(level).height);
            }
            levels.get(level).take(level == 0 ? picture : halved, LEAST_CLIP);
        }
    }

    /** The source is blurred, so every other row will do. */
    private void halve(short[] from, int width, int rows) {
        for (int y = 0; y < rows; y++) {
            System.arraycopy(from, 2 * y * width, row, 0, width);
            BandPass.halve(row, width / 2);
            System.arraycopy(row, 0, halved, y * (width / 2), width / 2);
        }
    }
}
