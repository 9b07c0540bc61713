package org.secchi.enhance.analysis;

/** Weighted means over each cell and its eight neighbours. */
public final class NeighbourhoodMean {
    private final SampleGrid cells;
    private final float[] weighted;
    private final float[] across;
    private final float[] totals;

    public NeighbourhoodMean(SampleGrid cells) {
        this.cells = cells;
        weighted = new float[cells.size()];
        across = new float[cells.size()];
        totals = new float[cells.size()];
    }

    /** Where no cell of a window has weight, the mean is 0. {@code out} may be {@code values}. */
    public void mean(float[] values, float[] weights, float[] out) {
        for (int cell = 0; cell < weighted.length; cell++) {
            weighted[cell] = values[cell] * weights[cell];
        }
        sum(weighted, out);
        sum(weights, totals);
        for (int cell = 0; cell < out.length; cell++) {
            out[cell] /= totals[cell] + 1e-6f;
        }
    }

    /** {@code out} may be {@code values}. */
    public void sum(float[] values, float[] out) {
        int columns = cells.columns();
        for (int first = 0; first < values.length; first += columns) {
            int last = first + columns - 1;
            for (int cell = first; cell <= last; cell++) {
                across[cell] =
                        values[cell] + (cell > first ? values[cell - 1] : 0) + (cell < last ? values[cell + 1] : 0);
            }
        }
        for (int cell = 0; cell < values.length; cell++) {
            float above = cell >= columns ? across[cell - columns] : 0;
            out[cell] = above + across[cell] + (cell + columns < values.length ? across[cell + columns] : 0);
        }
    }
}
