package org.secchi.enhance.auto;

import org.secchi.frame.Colour;
import org.secchi.frame.Mix;

/** A level worked out from a pixel's R, G and B: a mix of them, and so much of R times G. */
record Formula(Mix linear, double product) {
    static final Formula RED = of(1, 0, 0);
    static final Formula GREEN = of(0, 1, 0);
    static final Formula BLUE = of(0, 0, 1);
    static final Formula RED_TIMES_GREEN = new Formula(new Mix(0, 0, 0, 0), 1);

    /** How many floats {@link #store} takes. */
    static final int SIZE = 5;

    static Formula of(double red, double green, double blue) {
        return new Formula(new Mix(red, green, blue, 0), 0);
    }

    static Formula luma(Colour.Matrix matrix) {
        return of(matrix.red(), matrix.green(), matrix.blue());
    }

    double at(double red, double green, double blue) {
        return linear.of(red, green, blue) + product * red * green;
    }

    Formula times(double factor) {
        return new Formula(linear.times(factor), product * factor);
    }

    /** This formula and so many times the other. */
    Formula plus(double times, Formula other) {
        return new Formula(linear.plus(times, other.linear), product + times * other.product);
    }

    Formula plus(double offset) {
        return new Formula(linear.plus(1, new Mix(0, 0, 0, offset)), product);
    }

    Formula minus(Formula other) {
        return plus(-1, other);
    }

    Formula towards(Formula other, double share) {
        return plus(share, other.minus(this));
    }

    void store(float[] values, int first) {
        values[first] = (float) linear.first();
        values[first + 1] = (float) linear.second();
        values[first + 2] = (float) linear.third();
        values[first + 3] = (float) linear.offset();
        values[first + 4] = (float) product;
    }

    static Formula load(float[] values, int first) {
        return new Formula(
                new Mix(values[first], values[first + 1], values[first + 2], values[first + 3]), values[first + 4]);
    }
}
