package org.secchi.enhance;

/**
 * Tells a scene cut from what happens within a scene. A cut must pass three tests:
 *
 * <ol>
 *   <li>Most of the picture changed. A passing fish or a beacon changes only a part.
 *   <li>The change is sudden. A fast turn changes every frame about as much.
 *   <li>The pattern of light and dark, or the hue, is new. A blinking lamp changes neither.
 * </ol>
 */
final class CutDetector {
    private static final float NOTICEABLE = 5;
    private static final float BLACK = 12;
    private static final double SHARE_OF_LIT_CELLS = 0.7;
    private static final double SHARE_OF_ALL_CELLS = 0.25;
    private static final double SUDDEN = 2.5;
    private static final double MEMORY_SECONDS = 0.25;
    private static final double SAME_PATTERN = 0.5;
    private static final double SAME_HUE_COSINE = 0.96;

    /** Edges count up to this size, so that many faint ones outvote the few strong ones around a lamp. */
    private static final float EDGE = 4;

    private double usualChange;

    boolean isCut(Thumbnail before, Thumbnail after, double elapsed) {
        int lit = 0;
        int changed = 0;
        double change = 0;
        for (int cell = 0; cell < Thumbnail.CELLS; cell++) {
            float difference = 0;
            for (int c = 0; c < 3; c++) {
                difference = Math.max(difference, Math.abs(after.level(c, cell) - before.level(c, cell)));
            }
            if (Math.max(before.brightness(cell), after.brightness(cell)) > BLACK) {
                lit++;
                changed += difference > NOTICEABLE ? 1 : 0;
            }
            change += difference;
        }
        boolean widespread = changed > SHARE_OF_LIT_CELLS * lit && changed > SHARE_OF_ALL_CELLS * Thumbnail.CELLS;
        boolean samePattern = patternLikeness(before, after) > SAME_PATTERN;
        boolean cut = widespread && change > SUDDEN * usualChange && !(samePattern && hasSameHue(before, after));
        usualChange *= StrictMath.exp(-elapsed / MEMORY_SECONDS);
        // Only motion sets what is usual. A blinking lamp or a cut must not hide the next cut.
        if (!(widespread && samePattern)) {
            usualChange = Math.max(usualChange, cut ? change / SUDDEN : change);
        }
        return cut;
    }

    /** The correlation of the edges between neighbouring cells, from −1 to 1. */
    private static double patternLikeness(Thumbnail before, Thumbnail after) {
        Correlation edges = new Correlation();
        for (int cell = 0; cell < Thumbnail.CELLS - Thumbnail.COLUMNS; cell++) {
            edges.add(edge(before, cell, Thumbnail.COLUMNS), edge(after, cell, Thumbnail.COLUMNS));
            if ((cell + 1) % Thumbnail.COLUMNS != 0) {
                edges.add(edge(before, cell, 1), edge(after, cell, 1));
            }
        }
        return edges.cosine();
    }

    private static float edge(Thumbnail picture, int cell, int step) {
        return Math.clamp(picture.brightness(cell + step) - picture.brightness(cell), -EDGE, EDGE);
    }

    private static boolean hasSameHue(Thumbnail before, Thumbnail after) {
        Correlation colours = new Correlation();
        for (int c = 0; c < 3; c++) {
            colours.add(before.mean(c), after.mean(c));
        }
        return colours.cosine() > SAME_HUE_COSINE;
    }

    private static final class Correlation {
        private double product;
        private double firstSquared;
        private double secondSquared;

        void add(double first, double second) {
            product += first * second;
            firstSquared += first * first;
            secondSquared += second * second;
        }

        double cosine() {
            return product == 0 ? 0 : product / Math.sqrt(firstSquared * secondSquared);
        }
    }
}
