package org.secchi.enhance.grade;

/**
 * A method's exact or live form.
 *
 * @param exact whether every pixel is counted, on levels from 0 to 255
 * @param maxGain the steepest slope of any curve, which is infinite in the exact form
 */
public record MethodForm(boolean exact, double maxGain) {
    public static final MethodForm EXACT = new MethodForm(true, Double.POSITIVE_INFINITY);
}
