package org.secchi.enhance.method.histogram;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Histogram;

/**
 * Tri-plateau limit tri-histogram equalization (Paul 2021). Its plateaus are low, so it changes a picture less than the
 * other equalizations do, and merges hardly any levels.
 */
public final class TriPlateau implements HistogramSplitter {
    private @Nullable Histogram scratch;

    /** Equations 3 to 9. */
    @Override
    public List<Band> split(Histogram histogram) {
        double deviation = histogram.deviation();
        List<Band> bands = histogram.split(
                Math.round(histogram.quantile(0) + deviation), Math.round(histogram.quantile(1) - deviation));
        if (scratch == null) {
            scratch = new Histogram(histogram.levels());
        }
        Band clippedOff = scratch.whole();
        for (Band band : bands) {
            band.clip(typicalCount(band));
            for (int level = band.first(); level <= band.last(); level++) {
                clippedOff.add(level, histogram.count(level) - band.count(level));
            }
        }
        double share = typicalCount(clippedOff);
        for (Band band : bands) {
            for (int level = band.first(); level <= band.last(); level++) {
                band.add(level, histogram.count(level) > 0 ? share : 0);
            }
        }
        return bands;
    }

    private static double typicalCount(Band band) {
        return (band.meanCount() + band.medianCount()) / 2;
    }
}
