package org.secchi.simulator;

/**
 * Where a line of sight meets a patch.
 *
 * @param u the first surface coordinate, from 0 to 1
 * @param v the second surface coordinate, from 0 to 1
 * @param normal the unit normal on the side that faces the camera
 * @param sight the unit direction from the camera
 * @param distance metres from the camera
 * @param footprint the width of a pixel at that distance, in metres
 */
public record RayHit(double u, double v, Vec3 point, Vec3 normal, Vec3 sight, double distance, double footprint) {}
