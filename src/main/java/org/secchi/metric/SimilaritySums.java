package org.secchi.metric;

import java.util.function.IntToDoubleFunction;

/** The formulas that the full-reference metrics share. */
final class SimilaritySums {
    private SimilaritySums() {}

    /** The similarity of two values, which is 1 if they are equal. The constant stabilizes it where both are small. */
    static double of(double a, double b, double constant) {
        return (2 * a * b + constant) / (a * a + b * b + constant);
    }

    static double of(DoubleImage a, DoubleImage b, int index, double constant) {
        return of(a.at(index), b.at(index), constant);
    }

    /** The real part of a power, whose base may be negative. */
    static double power(double base, double exponent) {
        return Math.pow(Math.abs(base), exponent) * (base < 0 ? Math.cos(Math.PI * exponent) : 1);
    }

    /** The mean score, with each pixel weighted by the greater of its two importances, or equally if all are 0. */
    static double pooled(DoubleImage importance, DoubleImage otherImportance, IntToDoubleFunction score) {
        double weighted = 0;
        double weights = 0;
        double plain = 0;
        for (int i = 0; i < importance.size(); i++) {
            double weight = Math.max(importance.at(i), otherImportance.at(i));
            double here = score.applyAsDouble(i);
            weighted += weight * here;
            weights += weight;
            plain += here;
        }
        return weights > 0 ? weighted / weights : plain / importance.size();
    }
}
