package org.secchi.enhance.analysis;

/**
 * Tells a scene cut from what happens within a scene. A cut must pass three tests:
 *
 * <ol>
 *   <li>Most of the picture changed. A passing fish or a beacon changes only a part.
 *   <li>The change is sudden. A fast turn changes every frame about as much.
 *   <li>The pattern of light and dark, or the hue, is new. A blinking lamp changes neither, and a jolt only shifts them.
 * </ol>
 */
public final class CutDetector {
    private static final float NOTICEABLE = 5;
    private static final float BLACK = 12;
    private static final double SHARE_OF_LIT_CELLS = 0.7;
    private static final double SHARE_OF_ALL_CELLS = 0.25;
    private static final double SUDDEN = 2.5;
    private static final double MEMORY_SECONDS = 0.25;
    private static final double SAME_PATTERN = 0.15;
    private static final double CHANCE = 4;
    private static final double SAME_SHIFTED_PATTERN = 0.3;
    private static final int REACH = 3;
    private static final double SAME_HUE_COSINE = 0.94;

    /** Details count up to this size, so that many faint ones outvote the few strong ones around a lamp. */
    private static final float DETAIL = 2;

    private double usualChange;

    public boolean isCut(Thumbnail before, Thumbnail after, double elapsed) {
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
        boolean sudden = change > SUDDEN * usualChange;
        boolean cut = widespread && sudden && !(hasSameHue(before, after) && hasSamePattern(before, after));
        usualChange *= StrictMath.exp(-elapsed / MEMORY_SECONDS);
        // Only motion sets what is usual. A blinking lamp or a cut must not hide the next cut.
        usualChange = Math.max(usualChange, widespread && sudden ? 0 : change);
        return cut;
    }

    public void reset() {
        usualChange = 0;
    }

    private static boolean hasSamePattern(Thumbnail before, Thumbnail after) {
        for (int down = -REACH; down <= REACH; down++) {
            for (int across = -REACH; across <= REACH; across++) {
                // Among so many shifts, one will match a little by chance.
                double wanted = across == 0 && down == 0 ? SAME_PATTERN : SAME_SHIFTED_PATTERN;
                if (likeness(before, after, across, down) > wanted) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The correlation of the two pictures' detail, from −1 to 1, with the second shifted by whole cells. */
    private static double likeness(Thumbnail before, Thumbnail after, int across, int down) {
        Correlation details = new Correlation();
        for (int y = Math.max(1, 1 - down); y < Thumbnail.ROWS - 1 - Math.max(0, down); y++) {
            for (int x = Math.max(1, 1 - across); x < Thumbnail.COLUMNS - 1 - Math.max(0, across); x++) {
                int cell = y * Thumbnail.COLUMNS + x;
                int shifted = cell + down * Thumbnail.COLUMNS + across;
                if (showsDetail(before, cell) && showsDetail(after, shifted)) {
                    details.add(detail(before, cell), detail(after, shifted));
                }
            }
        }
        // A few cells, as in a lamp's patch of seabed, match well by chance.
        return details.cosine() - CHANCE / Math.sqrt(details.count + 1.0);
    }

    private static boolean showsDetail(Thumbnail picture, int cell) {
        return picture.brightness(cell) > BLACK && picture.brightness(cell) < 255 - BLACK;
    }

    /** How a cell differs from its four neighbours, which the smooth glow of a lamp hardly changes. */
    private static float detail(Thumbnail picture, int cell) {
        float around = picture.brightness(cell - 1)
                + picture.brightness(cell + 1)
                + picture.brightness(cell - Thumbnail.COLUMNS)
                + picture.brightness(cell + Thumbnail.COLUMNS);
        return Math.clamp(picture.brightness(cell) - around / 4, -DETAIL, DETAIL);
    }

    private static boolean hasSameHue(Thumbnail before, Thumbnail after) {
        Correlation colours = new Correlation();
        for (int c = 0; c < 3; c++) {
            colours.add(before.mean(c), after.mean(c));
        }
        return colours.cosine() > SAME_HUE_COSINE;
    }

    private static final class Correlation {
        private int count;
        private double product;
        private double firstSquared;
        private double secondSquared;

        void add(double first, double second) {
            count++;
            product += first * second;
            firstSquared += first * first;
            secondSquared += second * second;
        }

        double cosine() {
            return product == 0 ? 0 : product / Math.sqrt(firstSquared * secondSquared);
        }
    }
}
