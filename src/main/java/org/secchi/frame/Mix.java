package org.secchi.frame;

/** One row of a colour matrix: a weight for each of three channels, and an offset. */
public record Mix(double first, double second, double third, double offset) {
    public double of(double a, double b, double c) {
        return first * a + second * b + third * c + offset;
    }
}
