package org.secchi.frame;

/** One row of a colour matrix: a weight for each of three channels, and an offset. */
public record MatrixRow(double first, double second, double third, double offset) {
    public double of(double a, double b, double c) {
        return first * a + second * b + third * c + offset;
    }

    public MatrixRow times(double factor) {
        return new MatrixRow(factor * first, factor * second, factor * third, factor * offset);
    }

    /** This row plus a multiple of the other. */
    public MatrixRow plus(double times, MatrixRow other) {
        return new MatrixRow(
                first + times * other.first,
                second + times * other.second,
                third + times * other.third,
                offset + times * other.offset);
    }
}
