package org.secchi.enhance.temporal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Plane;
import org.secchi.kernel.Fractions;
import org.secchi.kernel.filter.TemporalDenoise;
import org.secchi.kernel.filter.TemporalDenoise.Row;
import org.secchi.kernel.filter.TemporalWeights;

/** The temporal filter of one plane. It goes down in rows of 2x2 blocks, and compares one such row ahead of averaging. */
final class PlaneDenoiser {
    /** The samples along each side from which the remaining noise is found. */
    private static final int SAMPLES = 16;

    /** A block counts as still if it has at most so many times the variance of the best quarter. */
    private static final int STILL_VARIANCE = 4;

    /** Memory is much faster in long runs, so this many rows are read at a time. */
    private static final int READ_AT_ONCE = 16;

    private final int width;
    private final int height;
    private final int blocks;
    private final PlaneHistory history;
    private final NoiseMeter meter = new NoiseMeter();

    /** The last few rows of pixels and of blocks, each at its number modulo the array's length. */
    private final Row[] rows = new Row[READ_AT_ONCE + 2];

    private final short[][] sums;
    private final short[] beyondEdge;
    private final short[][] peaks;
    private final short[] columns;
    private final short[] kept;
    private final Fractions unwantedFractions;
    private final double[] variances = new double[SAMPLES * SAMPLES];

    PlaneDenoiser(int width, int height) {
        this.width = width;
        this.height = height;
        blocks = Math.ceilDiv(width, 2);
        history = new PlaneHistory(width, height);
        Arrays.setAll(rows, _ -> new Row(width));
        sums = new short[3][blocks];
        beyondEdge = new short[blocks];
        peaks = new short[2][blocks];
        columns = new short[blocks + 2];
        kept = new short[blocks];
        unwantedFractions = Fractions.oneRow(width);
    }

    /** Prepares for the first frame of a scene. */
    void start(Plane in) {
        history.clear();
        meter.start(in);
    }

    /** Prepares for a frame that has moved so far right and down, in this plane's pixels. */
    void follow(Plane in, double x, double y, boolean measuresNoise) {
        history.shift(x, y);
        if (measuresNoise) {
            meter.measure(in, history);
        }
    }

    /** The new frame weighs at least {@code least}, out of {@link TemporalDenoise#ONE}. The output has no padding. */
    void filter(Plane in, int least, byte[] out, @Nullable Fractions fractions) {
        TemporalWeights weights = meter.weights(least);
        int last = (height - 1) / 2;
        compare(in, 0);
        for (int block = 0; block <= last; block++) {
            if (block < last) {
                compare(in, block + 1);
            }
            short[] above = block == 0 ? beyondEdge : sums[(block - 1) % sums.length];
            short[] below = block == last ? beyondEdge : sums[(block + 1) % sums.length];
            TemporalWeights.sumColumns(above, sums[block % sums.length], below, columns, blocks);
            ShiftedSamples left = history.variances;
            weights.run(columns, peaks[block % peaks.length], left.samples, left.rowStart(block), kept, blocks);
            for (int y = 2 * block; y < Math.min(height, 2 * block + 2); y++) {
                TemporalDenoise.average(
                        rows[y % rows.length], kept, y, out, fractions == null ? unwantedFractions : fractions);
            }
        }
    }

    private void compare(Plane in, int block) {
        Row upper = read(in, 2 * block);
        Row lower = 2 * block + 1 < height ? read(in, 2 * block + 1) : upper;
        TemporalDenoise.compare(upper, lower, sums[block % sums.length], peaks[block % peaks.length]);
    }

    private Row read(Plane in, int y) {
        Row row = rows[y % rows.length];
        if (y % READ_AT_ONCE == 0) {
            for (int next = y; next < Math.min(height, y + READ_AT_ONCE); next++) {
                in.readRow(next, rows[next % rows.length].pixels);
            }
        }
        history.attach(row, y);
        return row;
    }

    double noise() {
        return meter.noise();
    }

    /** The share of the noise's deviation that is left in the still parts of the picture. */
    double remaining() {
        for (int i = 0; i < variances.length; i++) {
            variances[i] = history.variance(
                    (2 * (i % SAMPLES) + 1) * width / (2 * SAMPLES), (2 * (i / SAMPLES) + 1) * height / (2 * SAMPLES));
        }
        Arrays.sort(variances);
        double most = STILL_VARIANCE * variances[variances.length / 4];
        double sum = 0;
        int count = 0;
        while (count < variances.length && variances[count] <= most) {
            sum += variances[count++];
        }
        return Math.sqrt(sum / count);
    }
}
