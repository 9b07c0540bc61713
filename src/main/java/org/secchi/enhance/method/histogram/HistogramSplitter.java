package org.secchi.enhance.method.histogram;

import java.util.List;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Histogram;

/**
 * A method that applies a single curve. It splits the histogram into bands and may clip them. Each band is then
 * equalized within its own range.
 */
public interface HistogramSplitter {
    /** The histogram has at least two levels in use. A level that is in no band stays as it is. */
    List<Band> split(Histogram histogram);

    /** Computes the curve, with no slope steeper than the limit. */
    default void fitCurve(Histogram histogram, double limit, float[] curve) {
        for (int level = 0; level < curve.length; level++) {
            curve[level] = level;
        }
        if (histogram.quantile(0) < histogram.quantile(1)) {
            for (Band band : split(histogram)) {
                band.equalize(limit, curve);
            }
        }
    }
}
