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
     * Fits the shift.
     *
     * @param costs for each of the 3x3 shifts, row by row, the cost of each tile
     * @param expected decides in a direction that the costs leave open, as along a bare horizon
     * @param chanceCurve the curvature of the costs' sum that noise alone may give
     * @return the shift from the centre one, within a pixel of it
     */
    Shift solve(int[][] costs, int tiles, Shift expected, double chanceCurve) {
        for (int t = 0; t < tiles; t++) {
            slopeX[t] = (costs[5][t] - costs[3][t]) / 2.0;
            slopeY[t] = (costs[7][t] - costs[1][t]) / 2.0;
            curveX[t] = costs[5][t] + costs[3][t] - 2.0 * costs[4][t];
            curveY[t] = costs[7][t] + costs[1][t] - 2.0 * costs[4][t];
            curveXy[t] = (costs[0][t] + costs[8][t] - costs[2][t] - costs[6][t]) / 4.0;
        }
        Shift prior = withinPixel(expected.x(), expected.y());
        double doubt = doubt(tiles, chanceCurve);
        Shift shift = Shift.NONE;
        for (int round = ROUNDS - 1; round >= 0; round--) {
            shift = refine(tiles, shift, TOLERANCE * (1 + round * round / 2.0), prior, doubt);
        }
        return shift;
    }

    /** Near 1 if there is a direction in which the costs curve no more than by chance, else near 0. */
    private double doubt(int tiles, double chanceCurve) {
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int t = 0; t < tiles; t++) {
            xx += curveX[t];
            yy += curveY[t];
            xy += curveXy[t];
        }
        double weakest = Math.max(0, (xx + yy) / 2 - StrictMath.hypot((xx - yy) / 2, xy));
        double ratio = weakest / (chanceCurve + 1);
        return 1 / (1 + ratio * ratio * ratio * ratio);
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

    private Shift refine(int tiles, Shift from, double tolerance, Shift prior, double doubt) {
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
        // The curvature turned by a right angle is strong just where the costs are flat, and pulls to the prior there.
        double pullX = doubt * yy;
        double pullY = doubt * xx;
        double pullXy = -doubt * xy;
        x += pullX * prior.x() + pullXy * prior.y();
        y += pullY * prior.y() + pullXy * prior.x();
        xx += pullX;
        yy += pullY;
        xy += pullXy;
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
