package org.secchi.enhance.tashe;

import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/**
 * Three adaptive sub-histogram equalization (Ding et al. 2020). It cuts the histogram at μ ∓ kσ and equalizes each of
 * the three parts onto itself, which brings out a target on open sea and keeps the mean brightness. Where μ ± kσ does
 * not fit in the range, as in a harbour, it becomes plain equalization.
 *
 * @param k how many standard deviations the thresholds lie from the mean
 * @param maxGain the steepest slope of the curve, infinite in the paper
 */
public record Tashe(double k, double maxGain) {
    /** The paper's form, on V = max(R, G, B) of every pixel. */
    public Grade onValue(Format format) {
        return new ValueGrade(this, format);
    }

    /** The fast form, on a sample of the stored luma. RGB frames have none, so they take the paper's form. */
    public Grade onLuma(Format format) {
        return format.layout() == Layout.RGB ? onValue(format) : new LumaGrade(this, format);
    }

    /** Equations 4 and 8, with no slope steeper than the limit. */
    void fitCurve(Histogram histogram, double limit, float[] curve) {
        int white = histogram.levels() - 1;
        double mean = histogram.mean();
        double spread = k * histogram.deviation();
        int lower = Math.clamp(Math.round(mean - spread), 0, white);
        int upper = Math.clamp(Math.round(mean + spread), 0, white);
        histogram.equalize(0, lower, limit, curve);
        histogram.equalize(lower + 1, upper, limit, curve);
        histogram.equalize(upper + 1, white, limit, curve);
    }
}
