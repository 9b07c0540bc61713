package org.secchi.enhance.temporal;

import static org.secchi.kernel.filter.TemporalDenoise.REACH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Plane;
import org.secchi.kernel.filter.TemporalDenoise;

/** The temporal filter of one plane. */
final class PlaneDenoiser {
    /** Rounding to 8 bits leaves this deviation, in levels, even where there is no noise. */
    private static final double ROUNDING_NOISE = 0.29;

    /** What a codec's blocks add under the motion test's window, in levels. */
    private static final double BLOCK_NOISE = 0.15;

    /** The samples along each side from which the remaining noise is found. */
    private static final int SAMPLES = 16;

    private final int width;
    private final int height;
    private final PlaneHistory history;
    private final NoiseMeter meter = new NoiseMeter();
    private final ResidualNoise residual = new ResidualNoise();
    private final TemporalDenoise kernel;
    private final byte[][] rows;
    private final byte[] fractions;
    private final double[] variances = new double[SAMPLES * SAMPLES];

    PlaneDenoiser(int width, int height) {
        this.width = width;
        this.height = height;
        history = new PlaneHistory(width, height);
        kernel = new TemporalDenoise(width);
        rows = new byte[REACH + 1][width];
        fractions = new byte[width];
    }

    /** Prepares for the first frame of a scene. */
    void start(Plane in) {
        history.clear();
        residual.reset();
        meter.start(in);
    }

    /** Prepares for a frame that has moved so far right and down, in this plane's pixels. */
    void follow(Plane in, double x, double y, boolean measuresNoise) {
        history.shift(x, y);
        if (measuresNoise) {
            meter.measure(in, history, residual);
        }
    }

    /** The new frame weighs at least {@code least}, out of {@link TemporalDenoise#ONE}. */
    void filter(Plane in, int least, Plane out, @Nullable Plane outFractions) {
        double noise = Math.max(ROUNDING_NOISE, meter.noise());
        TemporalDenoise.Weights weights = TemporalDenoise.Weights.of(
                least, noise, StrictMath.hypot(TemporalDenoise.WINDOW_NOISE * noise, BLOCK_NOISE));
        kernel.clear();
        for (int y = -REACH; y < height; y++) {
            compare(in, y + REACH);
            if (y >= 0) {
                byte[] row = rows[y % rows.length];
                kernel.average(weights, row, fractions, history.samples(), history.rowStart(y));
                out.writeRow(y, row);
                if (outFractions != null) {
                    outFractions.writeRow(y, fractions);
                }
            }
        }
        residual.advance(least);
    }

    private void compare(Plane in, int y) {
        if (y >= height) {
            kernel.skip();
            return;
        }
        byte[] row = rows[y % rows.length];
        in.readRow(y, row);
        history.fillUncovered(y, row);
        kernel.compare(row, history.samples(), history.rowStart(y));
    }

    double noise() {
        return meter.noise();
    }

    /** The share of the noise's deviation that is left in the stiller three quarters of the picture. */
    double remaining() {
        for (int i = 0; i < variances.length; i++) {
            int x = (2 * (i % SAMPLES) + 1) * width / (2 * SAMPLES);
            int y = (2 * (i / SAMPLES) + 1) * height / (2 * SAMPLES);
            variances[i] = residual.varianceOf(history.samples()[history.rowStart(y) + x]);
        }
        Arrays.sort(variances);
        int still = variances.length * 3 / 4;
        double sum = 0;
        for (int i = 0; i < still; i++) {
            sum += variances[i];
        }
        return Math.sqrt(sum / still);
    }
}
