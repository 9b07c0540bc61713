package org.secchi.enhance.method.auto;

import org.secchi.frame.ColourSpace;

/**
 * A level worked out from a pixel's R, G and B: a mix of them, an offset, and so much of R times G. A frame's decisions make
 * dozens of these, so it is one small object, and a step that changes nothing makes none.
 */
record ChannelFormula(float red, float green, float blue, float offset, float product) {
    static final ChannelFormula RED = of(1, 0, 0);
    static final ChannelFormula GREEN = of(0, 1, 0);
    static final ChannelFormula BLUE = of(0, 0, 1);
    static final ChannelFormula RED_TIMES_GREEN = new ChannelFormula(0, 0, 0, 0, 1);

    /** How many floats {@link #store} takes. */
    static final int SIZE = 5;

    static ChannelFormula of(double red, double green, double blue) {
        return new ChannelFormula((float) red, (float) green, (float) blue, 0, 0);
    }

    static ChannelFormula luma(ColourSpace.Matrix matrix) {
        return of(matrix.red(), matrix.green(), matrix.blue());
    }

    float at(float r, float g, float b) {
        return (red + product * g) * r + green * g + blue * b + offset;
    }

    /** No pixel gets further from zero than this. */
    float bound() {
        return 255 * (Math.abs(red) + Math.abs(green) + Math.abs(blue) + 255 * Math.abs(product)) + Math.abs(offset);
    }

    /** So many times this formula, and so many times the other. */
    ChannelFormula mixed(double own, double times, ChannelFormula other) {
        return new ChannelFormula(
                (float) (own * red + times * other.red),
                (float) (own * green + times * other.green),
                (float) (own * blue + times * other.blue),
                (float) (own * offset + times * other.offset),
                (float) (own * product + times * other.product));
    }

    ChannelFormula times(double factor) {
        return factor == 1 ? this : scaled(factor, 0);
    }

    ChannelFormula plus(double times, ChannelFormula other) {
        return times == 0 ? this : mixed(1, times, other);
    }

    ChannelFormula plus(double level) {
        return level == 0 ? this : new ChannelFormula(red, green, blue, (float) (offset + level), product);
    }

    /** So many times this formula, and the level. */
    ChannelFormula scaled(double factor, double level) {
        return new ChannelFormula(
                (float) (factor * red),
                (float) (factor * green),
                (float) (factor * blue),
                (float) ((float) (factor * offset) + level),
                (float) (factor * product));
    }

    ChannelFormula minus(ChannelFormula other) {
        return plus(-1, other);
    }

    ChannelFormula towards(ChannelFormula other, double share) {
        return share == 0 ? this : share == 1 ? other : mixed(1 - share, share, other);
    }

    void store(float[] values, int first) {
        values[first] = red;
        values[first + 1] = green;
        values[first + 2] = blue;
        values[first + 3] = offset;
        values[first + 4] = product;
    }

    static ChannelFormula load(float[] values, int first) {
        return new ChannelFormula(
                values[first], values[first + 1], values[first + 2], values[first + 3], values[first + 4]);
    }
}
