package org.secchi.simulator;

/** A place and an attitude, which turn an object's own coordinates into the world's. */
public record Pose(Vec3 origin, Vec3 right, Vec3 up, Vec3 ahead) {
    /** Faces along {@code direction}, which must not be vertical, rolled about it by {@code roll} radians. */
    public static Pose facing(Vec3 origin, Vec3 direction, double roll) {
        Vec3 ahead = direction.unit();
        Vec3 level = Vec3.UP.cross(ahead).unit();
        Vec3 right = level.times(Math.cos(roll)).plus(ahead.cross(level), Math.sin(roll));
        return new Pose(origin, right, ahead.cross(right), ahead);
    }

    /** Rolled further about the direction that it faces, with its right side going up. */
    Pose rolled(double radians) {
        Vec3 turned = right.times(Math.cos(radians)).plus(up, Math.sin(radians));
        return new Pose(origin, turned, ahead.cross(turned), ahead);
    }

    public Pose scaled(double factor) {
        return new Pose(origin, right.times(factor), up.times(factor), ahead.times(factor));
    }

    public Vec3 toWorld(double x, double y, double z) {
        return origin.plus(right, x).plus(up, y).plus(ahead, z);
    }

    /** The inverse of {@link #toWorld}, for a pose that is not scaled. */
    public Vec3 toLocal(Vec3 point) {
        Vec3 offset = point.minus(origin);
        return new Vec3(offset.dot(right), offset.dot(up), offset.dot(ahead));
    }
}
