package org.secchi.motion;

/**
 * The sub-pixel shift that most tiles agree on. Each tile's costs around the best whole-pixel shift are taken as a
 * paraboloid. The least of their weighted sum is found several times, each time with less weight on tiles whose own least
 * lies elsewhere, as it does under burnt-in text or on a fish.
 */
final class SubPixelFit {
    private static final int ROUNDS = 6;

    /** How far a tile may disagree before it counts a quarter, in pixels, in the last round. Each before allows more. */
    private static final double TOLERANCE = 0.1;

    /** The pull towards the expected shift, as a share of the tiles' own. It decides along a bare horizon. */
    private static final double PRIOR = 0.005;

    private final double[] slopeX;
    private final double[] slopeY;
    private final double[] curveX;
    private final double[] curveY;
    private final double[] curveXy;

    SubPixelFit(int tiles) {
        slopeX = new double[tiles];
        slopeY = new double[tiles];
        curveX = new double[tiles];
        curveY = new double[tiles];
        curveXy = new double[tiles];
    }

    /**
     * @param costs for each of the 3x3 shifts, row by row, the cost of each tile
     * @return the shift from the centre one, within a pixel of it
     */
    Shift solve(int[][] costs, int tiles, Shift expected) {
        for (int t = 0; t < tiles; t++) {
            slopeX[t] = (costs[5][t] - costs[3][t]) / 2.0;
            slopeY[t] = (costs[7][t] - costs[1][t]) / 2.0;
            curveX[t] = costs[5][t] + costs[3][t] - 2.0 * costs[4][t];
            curveY[t] = costs[7][t] + costs[1][t] - 2.0 * costs[4][t];
            curveXy[t] = (costs[0][t] + costs[8][t] - costs[2][t] - costs[6][t]) / 4.0;
        }
        Shift prior = withinPixel(expected.x(), expected.y());
        Shift shift = Shift.NONE;
        for (int round = ROUNDS - 1; round >= 0; round--) {
            shift = refine(tiles, shift, TOLERANCE * (1 + round * round / 2.0), prior);
        }
        return shift;
    }

    /** The share of the tiles' detail that agrees with a shift from the last {@link #solve}. */
    double agreement(int tiles, Shift shift) {
        double agreeing = 0;
        double all = 0;
        for (int t = 0; t < tiles; t++) {
            double detail = Math.max(0, curveX[t] + curveY[t]);
            agreeing += detail * weightOf(t, shift, 2 * TOLERANCE);
            all += detail;
        }
        return all == 0 ? 0 : agreeing / all;
    }

    private Shift refine(int tiles, Shift from, double tolerance, Shift prior) {
        double xx = 0;
        double yy = 0;
        double xy = 0;
        double x = 0;
        double y = 0;
        for (int t = 0; t < tiles; t++) {
            double weight = weightOf(t, from, tolerance);
            xx += weight * curveX[t];
            yy += weight * curveY[t];
            xy += weight * curveXy[t];
            x -= weight * slopeX[t];
            y -= weight * slopeY[t];
        }
        double pull = PRIOR * (xx + yy);
        xx = Math.max(0, xx) + pull;
        yy = Math.max(0, yy) + pull;
        x += pull * prior.x();
        y += pull * prior.y();
        double determinant = xx * yy - xy * xy;
        return determinant > 0 ? withinPixel((yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant) : from;
    }

    /** A tile's slope over its curvature is about how far its own least lies from the shift. */
    private double weightOf(int t, Shift shift, double tolerance) {
        double curve = (curveX[t] + curveY[t]) / 2;
        if (curve <= 0) {
            return 0;
        }
        double x = slopeX[t] + curveX[t] * shift.x() + curveXy[t] * shift.y();
        double y = slopeY[t] + curveY[t] * shift.y() + curveXy[t] * shift.x();
        double allowed = curve * curve * tolerance * tolerance;
        double agreement = allowed / (allowed + x * x + y * y);
        return agreement * agreement;
    }

    private static Shift withinPixel(double x, double y) {
        return new Shift(Math.clamp(x, -1, 1), Math.clamp(y, -1, 1));
    }
}
