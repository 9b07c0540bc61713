package org.secchi.enhance.analysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grid;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/**
 * What the live forms of the papers' methods take from a {@link FrameSample}: which pixels to leave out of their statistics,
 * and a gain limit that follows the noise. With the gain limit off it does nothing, and a live form follows its paper.
 */
public final class LiveGuard {
    private final double maxGain;
    private final FrameSample frameSample;

    /** The grid's column for each column of pixels, or −1 outside the region. */
    private final int[] columns;

    /** The hidden samples and their neighbours, since an edge may lie anywhere between two. */
    private final boolean[] avoided;

    private @Nullable Region region;
    private boolean hidesAny;

    public LiveGuard(Format format, double maxGain) {
        this.maxGain = maxGain;
        frameSample = new FrameSample(format);
        columns = new int[format.width()];
        avoided = new boolean[frameSample.grid().size()];
    }

    public void measure(Frame frame, Region part) {
        if (Double.isInfinite(maxGain)) {
            return;
        }
        frameSample.take(frame, part);
        hidesAny = frameSample.shown() < 1;
        Arrays.fill(avoided, false);
        for (int i = 0; hidesAny && i < avoided.length; i++) {
            if (frameSample.hidden()[i]) {
                frameSample.grid().markAround(i, 1, 1, avoided);
            }
        }
        if (!part.equals(region)) {
            region = part;
            Arrays.fill(columns, -1);
            for (int x = 0; x < part.width(); x++) {
                columns[part.x() + x] = x * frameSample.grid().columns() / part.width();
            }
        }
    }

    public double limit() {
        return Double.isInfinite(maxGain) ? maxGain : frameSample.noise().limit(maxGain);
    }

    /** What {@link #hides} needs to know of a row of pixels. */
    public int row(int y) {
        if (!hidesAny || region == null || y < region.y() || y >= region.bottom()) {
            return -1;
        }
        return (y - region.y())
                * frameSample.grid().rows()
                / region.height()
                * frameSample.grid().columns();
    }

    public boolean hides(int row, int x) {
        return row >= 0 && columns[x] >= 0 && avoided[row + columns[x]];
    }

    /** Gives each hidden cell of a map the value of the nearest shown one in its row, or failing that, in its column. */
    public void fillHidden(Grid map, int cell, int height) {
        if (!hidesAny) {
            return;
        }
        float[] values = map.values();
        for (int y = 0; y < map.height(); y++) {
            int row = row(Math.min(y * cell + cell / 2, height - 1));
            for (int x = 0; row >= 0 && x < map.width(); x++) {
                if (hides(row, Math.min(x * cell + cell / 2, columns.length - 1))) {
                    map.set(x, y, Float.NaN);
                }
            }
            fillGaps(values, y * map.width(), 1, map.width());
        }
        for (int x = 0; x < map.width(); x++) {
            fillGaps(values, x, map.width(), map.height());
        }
        if (Float.isNaN(values[0])) {
            Arrays.fill(values, 0);
        }
    }

    private static void fillGaps(float[] values, int first, int stride, int count) {
        int before = -1;
        for (int i = 0; i <= count; i++) {
            if (i < count && Float.isNaN(values[first + i * stride])) {
                continue;
            }
            for (int gap = before + 1; gap < i && (before >= 0 || i < count); gap++) {
                int nearest = i == count || (before >= 0 && gap - before <= i - gap) ? before : i;
                values[first + gap * stride] = values[first + nearest * stride];
            }
            before = i;
        }
    }
}
