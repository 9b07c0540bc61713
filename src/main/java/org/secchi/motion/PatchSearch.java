package org.secchi.motion;

import static org.secchi.motion.Easing.ramp;

import org.secchi.kernel.statistics.PatchDifference;

/** Looks for a patch of one {@link DetailImage} in the next, at one size. It holds the best shift that was tried so far. */
final class PatchSearch {
    static final int WIDTH = PatchDifference.WIDTH;

    private static final int LEAST_ROWS = 16;

    /** Patches keep this far from the border, so that those at the edge can follow a small shift. */
    private static final int INSET = DetailImage.BORDER + 3;

    private static final int MOST_STEPS = 5;
    private static final int OUTSIDE = Integer.MAX_VALUE;

    /** The correlation at which a match starts to count, and that at which it counts fully. */
    private static final double CHANCE = 0.3;

    private static final double CERTAIN = 0.85;

    /** A patch with less than this mean square has too little detail to count fully. */
    private static final double ENOUGH_ENERGY = 12;

    /** Where the costs curve less than this share as much in one direction as in the other, the patch shows an edge. */
    private static final double EDGE = 0.12;

    private static final double CORNER = 0.4;

    /** The error of a perfect match in pixels, and what comes on top as the correlation falls to 0. */
    private static final double LEAST_TOLERANCE = 0.1;

    private static final double NOISE_TOLERANCE = 0.6;

    private final int width;
    private final int height;
    private final int rows;
    private final short[] blank;

    /** The costs of the 3x3 shifts around the best, row by row. */
    private final int[] costs = new int[9];

    private short[] earlier = {};
    private short[] later = {};
    private int left;
    private int top;
    private int bestCost;
    int bestX;
    int bestY;

    PatchSearch(int width, int height, int mostRows) {
        this.width = width;
        this.height = height;
        rows = Math.min(mostRows, height - 2 * INSET);
        blank = new short[rows * width];
    }

    static boolean fits(int width, int height) {
        return width >= WIDTH + 4 * INSET && height >= LEAST_ROWS + 2 * INSET;
    }

    /** How far from the picture's centre a patch's centre can lie. */
    double reachX() {
        return (width - WIDTH) / 2.0 - INSET;
    }

    double reachY() {
        return (height - rows) / 2.0 - INSET;
    }

    void compare(DetailImage from, DetailImage to) {
        earlier = from.samples;
        later = to.samples;
    }

    /** Starts on the patch that is nearest to a point, given from the picture's centre, with no shift as the best so far. */
    void start(double x, double y) {
        left = Math.clamp(Math.round(x + (width - WIDTH) / 2.0), INSET, width - WIDTH - INSET);
        top = Math.clamp(Math.round(y + (height - rows) / 2.0), INSET, height - rows - INSET);
        bestX = 0;
        bestY = 0;
        bestCost = cost(0, 0);
    }

    void tryShift(double x, double y) {
        tryWhole((int) Math.round(x), (int) Math.round(y));
    }

    private void tryWhole(int wholeX, int wholeY) {
        int cost = wholeX == bestX && wholeY == bestY ? bestCost : cost(wholeX, wholeY);
        if (cost < bestCost) {
            bestCost = cost;
            bestX = wholeX;
            bestY = wholeY;
        }
    }

    void tryAllWithin(int reach) {
        for (int y = -reach; y <= reach; y++) {
            for (int x = -reach; x <= reach; x++) {
                tryWhole(x, y);
            }
        }
    }

    /** Moves to better neighbours until there is none. False if that does not end, or ends at the picture's edge. */
    boolean descend() {
        for (int step = 0; step < MOST_STEPS; step++) {
            int best = 4;
            boolean inside = true;
            costs[4] = bestCost;
            for (int i = 0; i < costs.length; i++) {
                costs[i] = i == 4 ? bestCost : cost(bestX + i % 3 - 1, bestY + i / 3 - 1);
                best = costs[i] < costs[best] ? i : best;
                inside &= costs[i] != OUTSIDE;
            }
            if (best == 4) {
                return inside;
            }
            bestCost = costs[best];
            bestX += best % 3 - 1;
            bestY += best / 3 - 1;
        }
        return false;
    }

    /**
     * After {@link #descend}, gives the patch this match, unless it has a better one. The costs are taken as a paraboloid.
     *
     * @param scale the patch's pixels for each of this size
     */
    void offer(Patch patch, int scale) {
        int at = top * width + left;
        double energy = PatchDifference.run(earlier, at, blank, 0, width, rows)
                + PatchDifference.run(later, at + bestY * width + bestX, blank, 0, width, rows);
        double xx = costs[3] + costs[5] - 2.0 * costs[4];
        double yy = costs[1] + costs[7] - 2.0 * costs[4];
        double xy = (costs[0] + costs[8] - costs[2] - costs[6]) / 4.0;
        double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        double strong = (xx + yy) / 2 + spread;
        double weak = (xx + yy) / 2 - spread;
        if (strong <= 0) {
            return;
        }
        double towardsX = spread == 0 ? 1 : xx > yy ? strong - yy : xy;
        double towardsY = spread == 0 ? 0 : xx > yy ? xy : strong - xx;
        double length = Math.sqrt(towardsX * towardsX + towardsY * towardsY);
        double alongX = towardsX / length;
        double alongY = towardsY / length;
        double slopeX = (costs[5] - costs[3] - lopsidedness(at, 1)) / 2.0;
        double slopeY = (costs[7] - costs[1] - lopsidedness(at, width)) / 2.0;
        double second = ramp(weak / strong, EDGE, CORNER);
        double stepStrong = Math.clamp(-(slopeX * alongX + slopeY * alongY) / strong, -1, 1);
        double stepWeak = second == 0 ? 0 : Math.clamp((slopeX * alongY - slopeY * alongX) / weak, -1, 1);
        double least = costs[4] - (strong * stepStrong * stepStrong + weak * stepWeak * stepWeak) / 2;
        double correlation = Math.min(1, 1 - least / energy);
        double quality = ramp(correlation, CHANCE, CERTAIN)
                * ramp(energy / (2 * WIDTH * rows), ENOUGH_ENERGY / 4, ENOUGH_ENERGY)
                * (scale == 1 ? 1 : second / scale);
        if (quality > patch.quality) {
            patch.quality = quality;
            patch.shiftX = scale * (bestX + stepStrong * alongX - stepWeak * alongY);
            patch.shiftY = scale * (bestY + stepStrong * alongY + stepWeak * alongX);
            patch.knownXx = alongX * alongX + second * alongY * alongY;
            patch.knownYy = alongY * alongY + second * alongX * alongX;
            patch.knownXy = (1 - second) * alongX * alongY;
            patch.tolerance = scale * (LEAST_TOLERANCE + NOISE_TOLERANCE * (1 - correlation));
        }
    }

    /** Detail at a patch's rim makes the costs rise faster on one side, even against the patch itself. */
    private int lopsidedness(int at, int step) {
        return PatchDifference.run(earlier, at, earlier, at + step, width, rows)
                - PatchDifference.run(earlier, at, earlier, at - step, width, rows);
    }

    /** From 0 to 1: how clearly the patch also matches with no shift, if its best match lies elsewhere. */
    double matchInPlace() {
        if (Math.max(Math.abs(bestX), Math.abs(bestY)) < 2) {
            return 0;
        }
        double around = Math.min(cost(-2, 0) + cost(2, 0), cost(0, -2) + cost(0, 2)) / 2.0;
        return ramp(1 - cost(0, 0) / (around + 1), 0.15, 0.4);
    }

    private int cost(int x, int y) {
        int toLeft = left + x;
        int toTop = top + y;
        return Math.min(toLeft, toTop) < DetailImage.BORDER
                        || toLeft + WIDTH > width - DetailImage.BORDER
                        || toTop + rows > height - DetailImage.BORDER
                ? OUTSIDE
                : PatchDifference.run(earlier, top * width + left, later, toTop * width + toLeft, width, rows);
    }
}
