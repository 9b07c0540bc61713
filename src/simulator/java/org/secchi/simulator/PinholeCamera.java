package org.secchi.simulator;

/** A pinhole camera, with its focal length in pixels. */
public record PinholeCamera(Pose pose, double focalLength, int width, int height) {
    public static PinholeCamera withFieldOfView(Pose pose, double degreesAcross, int width, int height) {
        return new PinholeCamera(pose, width / (2 * Math.tan(Math.toRadians(degreesAcross) / 2)), width, height);
    }

    PinholeCamera magnified(int factor) {
        return new PinholeCamera(pose, focalLength * factor, width * factor, height * factor);
    }

    /** A point's column (x), row (y) and depth along the optical axis (z). */
    public Vec3 project(Vec3 point) {
        Vec3 local = pose.toLocal(point);
        double scale = focalLength / local.z();
        return new Vec3(width / 2.0 + local.x() * scale, height / 2.0 - local.y() * scale, local.z());
    }

    /** The step from the camera through a place in the picture that gains one metre of depth. */
    Vec3 ray(double column, double row) {
        return pose.ahead()
                .plus(pose.right(), (column - width / 2.0) / focalLength)
                .plus(pose.up(), (height / 2.0 - row) / focalLength);
    }
}
