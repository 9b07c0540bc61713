package org.secchi.simulator;

/** A point or direction in metres (x right, y up, z ahead), or a linear-light colour (x red, y green, z blue). */
public record Vec3(double x, double y, double z) {
    static final Vec3 ZERO = new Vec3(0, 0, 0);
    public static final Vec3 UP = new Vec3(0, 1, 0);

    public static Vec3 grey(double level) {
        return new Vec3(level, level, level);
    }

    /** The level unit vector at an angle, in radians, from x towards z. */
    public static Vec3 bearing(double angle) {
        return new Vec3(Math.cos(angle), 0, Math.sin(angle));
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 plus(Vec3 direction, double amount) {
        return new Vec3(x + direction.x * amount, y + direction.y * amount, z + direction.z * amount);
    }

    public Vec3 minus(Vec3 other) {
        return plus(other, -1);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public Vec3 times(Vec3 other) {
        return new Vec3(x * other.x, y * other.y, z * other.z);
    }

    public Vec3 mix(Vec3 other, double share) {
        return times(1 - share).plus(other, share);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** This direction with length 1. Zero, as at the pole of a sphere, stays zero. */
    public Vec3 unit() {
        return times(1 / (length() + Double.MIN_NORMAL));
    }
}
