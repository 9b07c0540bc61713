package org.secchi.motion;

/**
 * How a picture's content has moved since the frame before.
 *
 * @param x how far its centre has moved to the right, in pixels
 * @param y how far down
 * @param roll how far it has turned clockwise about the centre, in radians
 */
public record Movement(double x, double y, double roll) {
    public static final Movement NONE = new Movement(0, 0, 0);
}
