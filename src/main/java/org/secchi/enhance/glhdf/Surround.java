package org.secchi.enhance.glhdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.grade.Blur;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Grid;
import org.secchi.frame.Format;
import org.secchi.kernel.Interpolate;

/**
 * PICR's surroundings of one channel at low resolution: the mean over the six scales of log(blurred level + offset).
 *
 * <p>It is kept as a near and a far part, because they are smoothed differently over time. The near part outlines
 * things in the picture, so if it lagged it would leave their ghosts behind them.
 */
final class Surround {
    private static final int CELL = Interpolate.CELL;
    private static final float SHARE = 1f / Picr.SCALES.size();
    private static final double NEAR_INERTIA = Double.parseDouble(System.getProperty("near", "0.1"));

    private final float offset;
    private final List<Blur> blurs = new ArrayList<>();
    private final Grid near;
    private final Grid far;
    private final Grid whole;
    private final Grid coarseMeans;
    private final Grid blurred;

    Surround(Format format, float offset) {
        this.offset = offset;
        near = Grid.ofCells(format, CELL);
        whole = Grid.ofCells(format, CELL);
        far = Grid.ofCells(format, 2 * CELL);
        coarseMeans = Grid.ofCells(format, 2 * CELL);
        blurred = Grid.ofCells(format, 2 * CELL);
        for (int sigma : Picr.SCALES) {
            blurs.add(blurs.isEmpty() ? blur(near, sigma, CELL) : blur(far, sigma, 2 * CELL));
        }
    }

    /** Averaging into cells and enlarging them again already blur, with a variance of a quarter cell squared. */
    private static Blur blur(Grid shape, double sigma, double cell) {
        return Blur.gaussian(shape, Math.sqrt(sigma * sigma - cell * cell / 4) / cell);
    }

    void fit(Grid means) {
        blurs.get(0).run(means, near);
        toLogShare(near);
        means.halveInto(coarseMeans);
        blurs.get(1).run(coarseMeans, blurred);
        toLogShare(blurred);
        near.addDoubled(blurred);

        float[] sum = far.values();
        Arrays.fill(sum, 0);
        for (Blur blur : blurs.subList(2, blurs.size())) {
            blur.run(coarseMeans, blurred);
            toLogShare(blurred);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += blurred.get(i);
            }
        }
    }

    List<Grade.Part> parts() {
        return List.of(new Grade.Part(near.values(), NEAR_INERTIA), new Grade.Part(far.values(), 1));
    }

    /** Both parts as they stand now, in a grid that the next call overwrites. */
    Grid sum() {
        System.arraycopy(near.values(), 0, whole.values(), 0, whole.values().length);
        whole.addDoubled(far);
        return whole;
    }

    private void toLogShare(Grid levels) {
        float[] values = levels.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = SHARE * QuickLog.of(values[i] + offset);
        }
    }
}
