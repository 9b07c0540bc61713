package org.secchi.motion;

/** How far a picture's content has moved to the right and down, in pixels. */
public record Shift(double x, double y) {
    public static final Shift NONE = new Shift(0, 0);

    Shift plus(Shift other) {
        return new Shift(x + other.x, y + other.y);
    }

    Shift minus(Shift other) {
        return new Shift(x - other.x, y - other.y);
    }

    Shift times(double factor) {
        return new Shift(x * factor, y * factor);
    }
}
