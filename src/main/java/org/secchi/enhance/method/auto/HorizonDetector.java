package org.secchi.enhance.method.auto;

/** Looks for a straight line right across the picture with a brighter sky above it, at any tilt that a ship rolls to. */
final class HorizonDetector {
    private static final double TILT_STEP = 0.05;
    private static final int TILTS = 8;

    /** A step counts up to this size, so that a high one along a part of the line cannot stand in for the rest. */
    private static final float CLEAR_STEP = 16;

    private HorizonDetector() {}

    /** From 0 to 1: how much of the best line has a clear step, beyond the slope that water or sky has anyway. */
    static double clearness(CellSums cells) {
        int columns = cells.sampleGrid.columns();
        int rows = cells.sampleGrid.rows();
        double best = 0;
        for (int tilt = -TILTS; tilt <= TILTS; tilt++) {
            for (int middle = 1; middle < rows - 1; middle++) {
                float sum = 0;
                float shown = 0;
                for (int column = 0; column < columns; column++) {
                    int row = (int) (middle + 0.5 + tilt * TILT_STEP * (column - columns / 2.0));
                    if (row >= 2 && row < rows - 2) {
                        int cell = row * columns + column;
                        float weight = cells.shown[cell - 2 * columns] * cells.shown[cell + 2 * columns];
                        float near = cells.luma[cell - columns] - cells.luma[cell + columns];
                        float far = cells.luma[cell - 2 * columns] - cells.luma[cell + 2 * columns];
                        float step = 2 * near - far;
                        sum += weight * (step > CLEAR_STEP ? CLEAR_STEP : step < -CLEAR_STEP ? -CLEAR_STEP : step);
                        shown += weight;
                    }
                }
                best = Math.max(best, sum / CLEAR_STEP / Math.max(shown, 0.6 * columns));
            }
        }
        return best;
    }
}
