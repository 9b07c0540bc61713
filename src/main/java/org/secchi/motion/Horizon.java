package org.secchi.motion;

/**
 * The sea's horizon in one frame.
 *
 * @param tilt how far it is turned clockwise, in radians
 * @param y how far it lies below the centre, as a share of the height
 * @param confidence above 0, and up to 1
 */
public record Horizon(double tilt, double y, double confidence) {}
