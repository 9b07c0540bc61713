package org.secchi.enhance.auto;

import org.secchi.frame.Colour;

/**
 * A level worked out from a pixel's R, G and B: a mix of them, an offset, and so much of R times G. A frame's decisions make
 * dozens of these, so it is one small object, and a step that changes nothing makes none.
 */
record Formula(float red, float green, float blue, float offset, float product) {
    static final Formula RED = of(1, 0, 0);
    static final Formula GREEN = of(0, 1, 0);
    static final Formula BLUE = of(0, 0, 1);
    static final Formula RED_TIMES_GREEN = new Formula(0, 0, 0, 0, 1);

    /** How many floats {@link #store} takes. */
    static final int SIZE = 5;

    static Formula of(double red, double green, double blue) {
        return new Formula((float) red, (float) green, (float) blue, 0, 0);
    }

    static Formula luma(Colour.Matrix matrix) {
        return of(matrix.red(), matrix.green(), matrix.blue());
    }

    float at(float r, float g, float b) {
        return (red + product * g) * r + green * g + blue * b + offset;
    }

    /** So many times this formula, and so many times the other. */
    Formula mixed(double own, double times, Formula other) {
        return new Formula(
                (float) (own * red + times * other.red),
                (float) (own * green + times * other.green),
                (float) (own * blue + times * other.blue),
                (float) (own * offset + times * other.offset),
                (float) (own * product + times * other.product));
    }

    Formula times(double factor) {
        return factor == 1 ? this : scaled(factor, 0);
    }

    Formula plus(double times, Formula other) {
        return times == 0 ? this : mixed(1, times, other);
    }

    Formula plus(double level) {
        return level == 0 ? this : new Formula(red, green, blue, (float) (offset + level), product);
    }

    /** So many times this formula, and the level. */
    Formula scaled(double factor, double level) {
        return new Formula(
                (float) (factor * red),
                (float) (factor * green),
                (float) (factor * blue),
                (float) ((float) (factor * offset) + level),
                (float) (factor * product));
    }

    Formula minus(Formula other) {
        return plus(-1, other);
    }

    Formula towards(Formula other, double share) {
        return share == 0 ? this : share == 1 ? other : mixed(1 - share, share, other);
    }

    void store(float[] values, int first) {
        values[first] = red;
        values[first + 1] = green;
        values[first + 2] = blue;
        values[first + 3] = offset;
        values[first + 4] = product;
    }

    static Formula load(float[] values, int first) {
        return new Formula(values[first], values[first + 1], values[first + 2], values[first + 3], values[first + 4]);
    }
}
