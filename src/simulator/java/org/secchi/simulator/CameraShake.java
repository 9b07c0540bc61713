package org.secchi.simulator;

/**
 * How a camera's mount moves, on top of the course that its world gives it.
 *
 * @param rollDegrees the largest angle of a ship's slow roll
 * @param shift the standard deviation of the quick shake along each axis, as a share of the picture's width
 * @param turnDegrees the standard deviation of the quick shake about the optical axis
 */
public record CameraShake(double rollDegrees, double shift, double turnDegrees) {
    public static final CameraShake NONE = new CameraShake(0, 0, 0);
    static final CameraShake MAST = new CameraShake(8, 0.002, 0.08);
    static final CameraShake TETHER = new CameraShake(0, 0.0012, 0.05);

    /** Cycles in a loop, which are 1.4 to 5.4 Hz. They are primes, so the shake does not repeat within the loop. */
    private static final int[] CYCLES = {11, 17, 23, 31, 43};

    /**
     * What the mount has done to a picture: it is turned clockwise about its centre, and the centre has then moved right
     * and down by so many pixels.
     */
    public record Displacement(double x, double y, double degrees) {}

    Displacement at(LoopTime moment, int width) {
        double roll = rollDegrees * (0.85 * moment.swing(1, 0) + 0.15 * moment.swing(3, 0.5));
        return new Displacement(
                shift * width * vibration(moment, 0.13),
                shift * width * vibration(moment, 0.412),
                roll + turnDegrees * vibration(moment, 0.71));
    }

    /** The camera, turned so that its picture is displaced as {@link #at} says. */
    PinholeCamera move(PinholeCamera camera, LoopTime moment) {
        if (equals(NONE)) {
            return camera;
        }
        Displacement by = at(moment, camera.width());
        Pose rolled = camera.pose().rolled(Math.toRadians(by.degrees()));
        Vec3 ahead = rolled.ahead()
                .plus(rolled.right(), -by.x() / camera.focalLength())
                .plus(rolled.up(), by.y() / camera.focalLength())
                .unit();
        Vec3 right = rolled.up().cross(ahead).unit();
        Pose moved = new Pose(rolled.origin(), right, ahead.cross(right), ahead);
        return new PinholeCamera(moved, camera.focalLength(), camera.width(), camera.height());
    }

    /** An irregular swing with a standard deviation of 1. */
    private static double vibration(LoopTime moment, double lead) {
        double sum = 0;
        for (int cycles : CYCLES) {
            sum += moment.swing(cycles, lead * cycles * cycles);
        }
        return sum * Math.sqrt(2.0 / CYCLES.length);
    }
}
