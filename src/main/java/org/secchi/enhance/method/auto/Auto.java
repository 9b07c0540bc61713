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
    public Grade live(Format format) {
        return new AutoGrade(this, format);
    }

    double get(FittedConstant constant) {
        return constants.applyAsDouble(constant);
    }
}
