package org.secchi.motion;

/** Tries every whole-pixel shift near an expected one, which is affordable on a very small image. */
final class CoarseSearch {
    /** The search reaches this share of the longer side. */
    private static final double REACH = 0.06;

    private final TileMatcher matcher;
    private final int[] tileSums;
    private final int reach;

    CoarseSearch(int width, int height) {
        matcher = new TileMatcher(width, height);
        tileSums = new int[matcher.mostTiles()];
        reach = (int) Math.ceil(REACH * Math.max(width, height) - 0.5);
    }

    Shift find(DetailImage earlier, DetailImage later, Shift expected) {
        int centreX = (int) Math.round(expected.x());
        int centreY = (int) Math.round(expected.y());
        int bestX = centreX;
        int bestY = centreY;
        double least = Double.POSITIVE_INFINITY;
        for (int y = centreY - reach; y <= centreY + reach; y++) {
            for (int x = centreX - reach; x <= centreX + reach; x++) {
                double cost = matcher.overlap(x, y, 0) ? matcher.compare(earlier, later, x, y, tileSums) : least;
                if (cost < least) {
                    least = cost;
                    bestX = x;
                    bestY = y;
                }
            }
        }
        return new Shift(bestX, bestY);
    }
}
