package org.secchi.motion;

import static org.secchi.motion.Easing.ramp;
import static org.secchi.motion.SkylinePoints.COLUMNS;
import static org.secchi.motion.SkylinePoints.PER_COLUMN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;

/** Finds the straight line that most {@link SkylinePoints} lie on, with sky above it and sea below. */
final class HorizonFinder {
    /** The slopes that are tried, which reach 29° each way. */
    private static final int SLOPES = 28;

    private static final double SLOPE_STEP = 0.02;

    /** How far a point may lie from the line, as a share of the width. A rough sea's horizon is not quite straight. */
    private static final double TOLERANCE = 0.006;

    /** So many lines are looked at, since a rail or a bank of cloud may have more points than the horizon. */
    private static final int CANDIDATES = 3;

    /** The share of the columns that the line needs, to count at all and to count fully. A darker sky is rarer, and needs more. */
    private static final double LEAST_SUPPORT = 0.33;

    private static final double FULL_SUPPORT = 0.6;
    private static final double DARK_SKY_PENALTY = 0.15;

    /** Waves that run along the line add this share to its support, as where land hides half of the horizon. */
    private static final double WAVES_BONUS = 0.4;

    /** A sharp line of this confidence ends the search. */
    private static final double SURE = 0.5;

    /** A row in the middle of the picture, a slope, and 1 for a brighter sky or −1 for a darker one. */
    record Line(double row, double slope, int sign) {
        double rowAt(double fromCentre) {
            return row + slope * fromCentre;
        }
    }

    private final int width;
    private final int height;
    private final double tolerance;
    private final SkylinePoints points;
    private final SeaEvidence evidence;
    private final int bins;
    private final int[] votes;
    private final int[] voters = new int[COLUMNS * PER_COLUMN];

    /** How far each point lies right of the centre. */
    private final double[] places = new double[voters.length];

    /** Of the last {@link #fit}: the share of the columns on the line, their deviation as a share of the width, and their mean step. */
    private double support;

    private double spread;
    private double step;

    HorizonFinder(int width, int height, int scale) {
        this.width = width;
        this.height = height;
        tolerance = Math.max(1, TOLERANCE * width);
        points = new SkylinePoints(width, height);
        evidence = new SeaEvidence(width, height, scale);
        bins = (int) (height / tolerance) + 2;
        votes = new int[2 * bins];
        Arrays.setAll(places, point -> points.x(point / PER_COLUMN) - width / 2.0);
    }

    /** Takes the frame's small, blurred levels. Edges of what is fixed to the vessel do not count. */
    @Nullable
    Horizon find(short[] levels, Frame frame, PatchField field) {
        points.take(levels);
        Horizon sharp = find(SkylinePoints.SHARP, levels, frame, field);
        if (sharp != null && sharp.confidence() > SURE) {
            return sharp;
        }
        Horizon soft = find(SkylinePoints.SOFT, levels, frame, field);
        return soft != null && (sharp == null || soft.confidence() > 2 * sharp.confidence()) ? soft : sharp;
    }

    private @Nullable Horizon find(int reach, short[] levels, Frame frame, PatchField field) {
        points.find(reach);
        for (int i = 0; i < points.steps.length; i++) {
            if (points.steps[i] != 0 && field.isFixedAt(places[i], points.rows[i] - height / 2.0)) {
                points.steps[i] = 0;
            }
        }
        Horizon best = null;
        double bestScore = 0;
        for (int candidate = 0; candidate < CANDIDATES; candidate++) {
            Line line = mostVoted();
            if (line == null) {
                break;
            }
            line = fit(fit(fit(line, 2), 1.5), 1);
            double waves = evidence.alongWaves(levels, line, field);
            double share =
                    support * (1 + (waves > 0 ? WAVES_BONUS : 1) * waves) - (line.sign < 0 ? DARK_SKY_PENALTY : 0);
            double confidence = ramp(share, LEAST_SUPPORT, FULL_SUPPORT)
                    * ramp(spread, 0.09, 0.13)
                    * ramp(line.row / height, 0.05, 0.12);
            // The rim of a lamp's light or of a bank of fog is as soft, but has no waves along it.
            confidence *= reach == SkylinePoints.SOFT ? ramp(waves, 0.3, 0.8) : 1;
            confidence *= confidence == 0 ? 0 : evidence.weigh(levels, frame, line, step);
            // A deck's edge or a wave's crest lies below the horizon.
            double score = confidence * (2 - line.row / height);
            if (score > bestScore) {
                bestScore = score;
                best = new Horizon(StrictMath.atan(line.slope), line.row / height - 0.5, confidence);
            }
            remove(line);
        }
        return best;
    }

    /** A Hough transform. Null if no line has enough points. */
    private @Nullable Line mostVoted() {
        int count = 0;
        for (int i = 0; i < points.steps.length; i++) {
            if (points.steps[i] != 0) {
                voters[count++] = i;
            }
        }
        int most = (int) (LEAST_SUPPORT / (1 + WAVES_BONUS) * COLUMNS);
        int bestTilt = 0;
        int bestBin = -1;
        for (int tilt = -SLOPES; tilt <= SLOPES && count > most; tilt++) {
            Arrays.fill(votes, 0);
            for (int voter = 0; voter < count; voter++) {
                int i = voters[voter];
                double row = points.rows[i] - tilt * SLOPE_STEP * places[i];
                if (row >= 0 && row < height) {
                    // A point votes for both edges of its bin.
                    int bin = (int) (row / tolerance) + (points.steps[i] > 0 ? 0 : bins);
                    for (int edge = bin; edge <= bin + 1; edge++) {
                        if (++votes[edge] > most) {
                            most = votes[edge];
                            bestTilt = tilt;
                            bestBin = edge;
                        }
                    }
                }
            }
        }
        return bestBin < 0
                ? null
                : new Line(bestBin % bins * tolerance, bestTilt * SLOPE_STEP, bestBin < bins ? 1 : -1);
    }

    /** Least squares, in which a point's weight falls to 0 at twice the tolerance times the slack. */
    private Line fit(Line line, double slack) {
        double sum = 1e-9;
        double sumClose = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        double sumSteps = 0;
        for (int i = 0; i < points.steps.length; i++) {
            double weight = weight(line, i, slack);
            sumClose += weight(line, i, slack / 3);
            double x = places[i];
            sum += weight;
            sumX += weight * x;
            sumY += weight * points.rows[i];
            sumXx += weight * x * x;
            sumXy += weight * x * points.rows[i];
            sumSteps += weight * Math.abs(points.steps[i]);
        }
        double variance = sumXx / sum - sumX * sumX / (sum * sum);
        // A range of hills is never as straight as the sea.
        support = (sum + sumClose) / 2 / COLUMNS;
        spread = Math.sqrt(Math.max(0, variance)) / width;
        step = sumSteps / sum;
        if (variance < 1) {
            return line;
        }
        double slope = (sumXy / sum - sumX * sumY / (sum * sum)) / variance;
        return new Line((sumY - slope * sumX) / sum, slope, line.sign);
    }

    private double weight(Line line, int point, double slack) {
        double off = (points.rows[point] - line.rowAt(places[point])) / (2 * tolerance * slack);
        double near = Math.max(0, 1 - off * off);
        return points.steps[point] * line.sign > 0 ? near * near : 0;
    }

    private void remove(Line line) {
        for (int i = 0; i < points.steps.length; i++) {
            if (weight(line, i, 1) > 0) {
                points.steps[i] = 0;
            }
        }
    }
}
