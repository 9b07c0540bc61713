package org.secchi.frame;

import java.util.List;

/** One row of a colour matrix: a weight for each of three channels, and an offset. */
public record Mix(double first, double second, double third, double offset) {
    public double of(double a, double b, double c) {
        return first * a + second * b + third * c + offset;
    }

    public Mix times(double factor) {
        return new Mix(factor * first, factor * second, factor * third, factor * offset);
    }

    /** This mix and so many times the other. */
    public Mix plus(double times, Mix other) {
        return new Mix(
                first + times * other.first,
                second + times * other.second,
                third + times * other.third,
                offset + times * other.offset);
    }

    /** This mix of what the three others give. */
    public Mix after(List<Mix> channels) {
        return new Mix(0, 0, 0, offset)
                .plus(first, channels.get(0))
                .plus(second, channels.get(1))
                .plus(third, channels.get(2));
    }
}
