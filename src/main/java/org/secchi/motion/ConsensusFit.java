package org.secchi.motion;

import java.util.Arrays;

/** Finds the motion that most patches agree on: the best of many guesses from pairs, refined by reweighted least squares. */
final class ConsensusFit {
    private static final int GUESSES = 48;

    /** Each round of the refinement widens the patches' tolerances by less. */
    private static final double[] SLACKS = {2.5, 2, 1.5, 1.25};

    /** How strongly the shift, turn and growth are pulled to 0, which decides what the patches leave open. */
    private static final double[] PULLS = {0.002, 0.002, 0.001, 0.01};

    private static final int UNKNOWNS = 4;

    /** A guess that turns or grows more than this in a frame comes from a false match. */
    private static final double FASTEST = 0.12;

    /** Each patch's vote, which the caller fills in. */
    final double[] weights;

    private final Patch[] patches;
    private final double radius;
    private final int[] voters;
    private final double[][] equations = new double[UNKNOWNS][UNKNOWNS + 1];
    private final double[] alongX = new double[UNKNOWNS + 1];
    private final double[] alongY = new double[UNKNOWNS + 1];

    /** The radius is half the picture's width. */
    ConsensusFit(Patch[] patches, double radius) {
        this.patches = patches;
        this.radius = radius;
        weights = new double[patches.length];
        voters = new int[patches.length];
    }

    Similarity find(Similarity expected) {
        double mean = 0;
        for (double weight : weights) {
            mean += weight / weights.length;
        }
        int count = 0;
        for (int i = 0; i < patches.length; i++) {
            if (weights[i] > mean / 2) {
                voters[count++] = i;
            }
        }
        Similarity best = expected;
        double bestVotes = votes(expected);
        for (int guess = 0; count > 1 && guess < GUESSES; guess++) {
            // The pairs are spread evenly and not drawn by chance, so that a file's result can be repeated.
            int first = guess * count / GUESSES;
            Patch one = patches[voters[first]];
            Patch other = patches[voters[(first + 1 + guess * 29 % (count / 2)) % count]];
            Similarity motion = Similarity.through(one, other);
            if (guess % 4 == 0 || !(Math.abs(motion.turn()) < FASTEST && Math.abs(motion.growth()) < FASTEST)) {
                motion = new Similarity(one.shiftX, one.shiftY, 0, 0);
            }
            double votes = votes(motion);
            if (votes > bestVotes) {
                bestVotes = votes;
                best = motion;
            }
        }
        return refine(best);
    }

    private double votes(Similarity motion) {
        double sum = 0;
        for (int i = 0; i < patches.length; i++) {
            sum += weights[i] == 0 ? 0 : weights[i] * patches[i].agreement(motion, SLACKS[0]);
        }
        return sum;
    }

    Similarity refine(Similarity start) {
        Similarity motion = start;
        for (double slack : SLACKS) {
            for (double[] equation : equations) {
                Arrays.fill(equation, 0);
            }
            double total = 0;
            for (int i = 0; i < patches.length; i++) {
                if (weights[i] > 0) {
                    double weight = weights[i]
                            * patches[i].agreement(motion, slack)
                            / (patches[i].tolerance * patches[i].tolerance);
                    add(patches[i], weight);
                    total += weight;
                }
            }
            if (total == 0) {
                return motion;
            }
            motion = solve(total);
        }
        return motion;
    }

    private void add(Patch patch, double weight) {
        alongX[0] = 1;
        alongX[2] = -patch.y / radius;
        alongX[3] = patch.x / radius;
        alongX[4] = patch.shiftX;
        alongY[1] = 1;
        alongY[2] = patch.x / radius;
        alongY[3] = patch.y / radius;
        alongY[4] = patch.shiftY;
        for (int row = 0; row < UNKNOWNS; row++) {
            double x = weight * (patch.knownXx * alongX[row] + patch.knownXy * alongY[row]);
            double y = weight * (patch.knownXy * alongX[row] + patch.knownYy * alongY[row]);
            for (int column = 0; column <= UNKNOWNS; column++) {
                equations[row][column] += x * alongX[column] + y * alongY[column];
            }
        }
    }

    /** The pulls make the matrix positive definite, so the elimination needs no pivoting. */
    private Similarity solve(double total) {
        for (int i = 0; i < UNKNOWNS; i++) {
            equations[i][i] += PULLS[i] * total;
        }
        for (int pivot = 0; pivot < UNKNOWNS; pivot++) {
            for (int row = 0; row < UNKNOWNS; row++) {
                double factor = row == pivot ? 0 : equations[row][pivot] / equations[pivot][pivot];
                for (int column = pivot; column <= UNKNOWNS; column++) {
                    equations[row][column] -= factor * equations[pivot][column];
                }
            }
        }
        return new Similarity(unknown(0), unknown(1), unknown(2) / radius, unknown(3) / radius);
    }

    private double unknown(int index) {
        return equations[index][UNKNOWNS] / equations[index][index];
    }
}
