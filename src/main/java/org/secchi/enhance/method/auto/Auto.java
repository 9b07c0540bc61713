package org.secchi.enhance.method.auto;

import java.util.function.ToDoubleFunction;
import org.secchi.enhance.grade.Grade;
import org.secchi.frame.Format;

/**
 * The default method. It weighs what kind of scene a frame shows, and blends what each kind needs into one grade: a
 * colour matrix, a tone curve and two low-resolution maps. docs/methods.md describes it.
 *
 * @param maxGain the steepest slope of the curve and the maps together, which noise may lower
 * @param constants the value of each constant. Only the evaluation, which fits them, gives any but {@link FittedConstant#fitted}
 */
public record Auto(double maxGain, ToDoubleFunction<FittedConstant> constants) {
    /** Unless {@code alwaysDenoises}, the filter is left out where there is too little noise to pay for it. */
    public Grade live(Format format, double denoise, boolean alwaysDenoises) {
        return new AutoGrade(this, format, denoise, alwaysDenoises);
    }

    double get(FittedConstant constant) {
        return constants.applyAsDouble(constant);
    }
}
