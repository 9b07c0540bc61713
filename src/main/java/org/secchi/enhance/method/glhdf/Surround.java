package org.secchi.enhance.method.glhdf;

import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.grade.CellBlur;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Grid;
import org.secchi.frame.Format;

/**
 * PICR's surroundings of one channel at low resolution: the mean over the six scales of log(blurred level + offset).
 *
 * <p>It is kept as a near and a far part, because they are smoothed differently over time. The near part follows the
 * outlines of objects, so any lag in it would cause ghosting.
 */
final class Surround {
    private static final int CELL = CellMeans.CELL;
    private static final float SHARE = 1f / Picr.SCALES.size();
    private static final double NEAR_INERTIA = 0.1;

    private final Format format;
    private final float offset;
    private final List<CellBlur> blurs;
    private final Grid near;
    private final Grid far;
    private final Grid whole;
    private final Grid coarseMeans;
    private final Grid blurred;

    Surround(Format format, float offset, List<CellBlur> blurs) {
        this.format = format;
        this.blurs = blurs;
        this.offset = offset;
        near = Grid.ofCells(format, CELL);
        whole = Grid.ofCells(format, CELL);
        far = Grid.ofCells(format, 2 * CELL);
        coarseMeans = Grid.ofCells(format, 2 * CELL);
        blurred = Grid.ofCells(format, 2 * CELL);
    }

    /** The six blurs, which all channels can share. The finest works on the cells, and the others on cells twice as large. */
    static List<CellBlur> blurs(Format format) {
        // Averaging into cells and upsampling them again already blur by these variances.
        double fine = CELL * CELL / 12.0 + CELL * CELL / 6.0;
        double coarse = CELL * CELL * (4 / 12.0 + 3 / 4.0 + 1 / 6.0);
        return Picr.SCALES.stream()
                .map(sigma -> sigma < CELL
                        ? new CellBlur(format, CELL, sigma * sigma - fine)
                        : new CellBlur(format, 2 * CELL, sigma * sigma - coarse))
                .toList();
    }

    void fit(Grid means) {
        blurs.get(0).run(means, near);
        toLogShare(near);
        means.downsampleInto(coarseMeans, format, CELL);
        blurs.get(1).run(coarseMeans, blurred);
        toLogShare(blurred);
        near.addUpsampled(blurred);

        float[] sum = far.values();
        Arrays.fill(sum, 0);
        for (CellBlur blur : blurs.subList(2, blurs.size())) {
            blur.run(coarseMeans, blurred);
            toLogShare(blurred);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += blurred.get(i);
            }
        }
    }

    List<Grade.Part> parts() {
        return List.of(Grade.Part.map(near.values(), NEAR_INERTIA), Grade.Part.map(far.values(), 1));
    }

    /** Returns the sum of both parts, in a grid that the next call overwrites. */
    Grid sum() {
        System.arraycopy(near.values(), 0, whole.values(), 0, whole.values().length);
        whole.addUpsampled(far);
        return whole;
    }

    private void toLogShare(Grid levels) {
        float[] values = levels.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = SHARE * FastLog.of(values[i] + offset);
        }
    }
}
