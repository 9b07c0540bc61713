package org.secchi.media.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One of the eight ways to lay a picture down: perhaps mirrored in its diagonal, and then flipped. */
public record Orientation(boolean transposed, boolean flippedAcross, boolean flippedDown) {
    public static final Orientation NONE = new Orientation(false, false, false);

    /** From the nine numbers of a container's display matrix, or none. */
    public static Orientation ofMatrix(List<Integer> matrix) {
        if (matrix.isEmpty()) {
            return NONE;
        }
        boolean transposed = Math.abs((long) matrix.get(1)) > Math.abs((long) matrix.get(0));
        return new Orientation(transposed, matrix.get(transposed ? 3 : 0) < 0, matrix.get(transposed ? 1 : 4) < 0);
    }

    /** From EXIF's orientation, which is 1 to 8. */
    static Orientation ofExif(int orientation) {
        return new Orientation(
                orientation >= 5 && orientation <= 8,
                Set.of(2, 3, 6, 7).contains(orientation),
                Set.of(3, 4, 7, 8).contains(orientation));
    }

    /** FFmpeg's filters that do it. */
    List<String> filters() {
        List<String> filters = new ArrayList<>();
        if (transposed) {
            filters.add("transpose=cclock_flip");
        }
        if (flippedAcross) {
            filters.add("hflip");
        }
        if (flippedDown) {
            filters.add("vflip");
        }
        return filters;
    }
}
