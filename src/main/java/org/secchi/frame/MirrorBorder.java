package org.secchi.frame;

/** The border rule of every filter and metric: a picture repeats as its own mirror image. */
public final class MirrorBorder {
    private MirrorBorder() {}

    /** Index −1 becomes 0, −2 becomes 1, and size becomes size − 1. */
    public static int of(int index, int size) {
        if (index >= 0 && index < size) {
            return index;
        }
        int folded = Math.floorMod(index, 2 * size);
        return folded < size ? folded : 2 * size - 1 - folded;
    }
}
