package org.secchi.enhance.grade;

/**
 * Selects a method's exact form, which follows its paper, or its live form, which is made for video.
 *
 * @param exact whether every pixel is counted, on levels from 0 to 255
 * @param maxGain the steepest slope of any curve, which is infinite in the exact form
 */
public record MethodForm(boolean exact, double maxGain) {
    public static final MethodForm EXACT = new MethodForm(true, Double.POSITIVE_INFINITY);
}
