package org.secchi.metric;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Slides an 11x11 Gaussian window of σ = 1.5 over two pictures, wherever it fits whole. */
final class GaussianWindow {
    static final int SIDE = 11;

    private static final int MOMENTS = 5;
    private static final double[] WEIGHTS = gaussian();

    /** Scores one window from the weighted statistics of the reference x and the picture y in it. */
    interface WindowScore {
        double of(double meanX, double meanY, double varianceX, double varianceY, double covariance);
    }

    private GaussianWindow() {}

    private static double[] gaussian() {
        double[] weights = IntStream.range(0, SIDE)
                .mapToDouble(i -> Math.exp(-Math.pow(i - SIDE / 2, 2) / (2 * 1.5 * 1.5)))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** Returns the mean score of all windows. Only the rows under the window are kept in memory. */
    static double mean(DoubleImage x, DoubleImage y, WindowScore score) {
        int width = x.width();
        double[][][] rows = new double[SIDE][MOMENTS][width];
        double[][] columns = new double[MOMENTS][width];
        double sum = 0;
        for (int row = 0; row < x.height(); row++) {
            readMoments(x, y, row, rows[row % SIDE]);
            if (row >= SIDE - 1) {
                for (int m = 0; m < MOMENTS; m++) {
                    Arrays.fill(columns[m], 0);
                    for (int k = 0; k < SIDE; k++) {
                        addWeighted(rows[(row + 1 + k) % SIDE][m], WEIGHTS[k], columns[m]);
                    }
                }
                sum += scoreRow(columns, score);
            }
        }
        return sum / (width - SIDE + 1) / (x.height() - SIDE + 1);
    }

    private static void readMoments(DoubleImage x, DoubleImage y, int row, double[][] moments) {
        System.arraycopy(x.values(), row * x.width(), moments[0], 0, x.width());
        System.arraycopy(y.values(), row * x.width(), moments[1], 0, x.width());
        for (int i = 0; i < x.width(); i++) {
            moments[2][i] = moments[0][i] * moments[0][i];
            moments[3][i] = moments[1][i] * moments[1][i];
            moments[4][i] = moments[0][i] * moments[1][i];
        }
    }

    private static void addWeighted(double[] row, double weight, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * row[i];
        }
    }

    private static double scoreRow(double[][] columns, WindowScore score) {
        double sum = 0;
        for (int left = 0; left + SIDE <= columns[0].length; left++) {
            double meanX = across(columns[0], left);
            double meanY = across(columns[1], left);
            sum += score.of(
                    meanX,
                    meanY,
                    across(columns[2], left) - meanX * meanX,
                    across(columns[3], left) - meanY * meanY,
                    across(columns[4], left) - meanX * meanY);
        }
        return sum;
    }

    private static double across(double[] row, int left) {
        double sum = 0;
        for (int k = 0; k < SIDE; k++) {
            sum += WEIGHTS[k] * row[left + k];
        }
        return sum;
    }
}
