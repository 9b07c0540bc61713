package org.secchi.enhance.method.histogram;

import java.util.List;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/**
 * Three adaptive sub-histogram equalization (Ding et al. 2020). It cuts the histogram at μ ∓ kσ and equalizes each of
 * the three parts within its own range, which brings out a target on open sea and keeps the mean brightness. Where μ ±
 * kσ does not fit in the range, as in a harbour, it becomes plain equalization.
 *
 * @param k how many standard deviations the thresholds lie from the mean
 */
public record Tashe(double k) implements HistogramSplitter {
    /** The paper works on V = max(R, G, B). Luma is faster, where the frame stores it. */
    public Grade grade(Format format, MethodForm form) {
        return form.exact() || format.layout() == Layout.RGB
                ? new HsvValueGrade(this, format, form.maxGain())
                : new ChromaScalingGrade(new LumaCurve(this, format, form), format);
    }

    /** Equations 4 and 8. */
    @Override
    public List<Band> split(Histogram histogram) {
        double mean = histogram.mean();
        double spread = k * histogram.deviation();
        return histogram.split(Math.round(mean - spread), Math.round(mean + spread));
    }
}
