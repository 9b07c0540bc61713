package org.secchi.simulator.reef;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.PinholeCamera;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.Scene;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.Vec3;

/**
 * Lamp-lit flakes in a current. Far ones are slow, sharp points. Near ones are fast and out of focus, and the open
 * shutter draws them out into streaks.
 */
final class StreakedSnow {
    private static final int FLAKES = 5000;
    private static final double APERTURE_RADIUS = 0.003;
    private static final double FOCUS_DISTANCE = 3;
    private static final double NEAREST = 0.25;
    private static final double EXPOSURE_SECONDS = 1.0 / 40;
    private static final Vec3 COLOUR = new Vec3(0.95, 1, 0.9);

    /** A flake drifts for a quarter of a loop, and is invisible at the instant when it starts again. */
    private static final int LIVES_PER_LOOP = 4;

    private static final double LIFE_SECONDS = (double) Scene.LOOP_SECONDS / LIVES_PER_LOOP;

    /** In metres a second. */
    private static final Vec3 CURRENT = new Vec3(0.26, -0.09, -0.16);

    private record Flake(Vec3 home, Vec3 velocity, double radius, double birth) {}

    private final List<Flake> flakes;

    StreakedSnow(double altitude, SplittableRandom random) {
        flakes = Stream.generate(() -> new Flake(
                        new Vec3(
                                random.nextDouble(-2, 2),
                                altitude + random.nextDouble(-1.1, 0.7),
                                random.nextDouble(0.2, 2.6)),
                        CURRENT.plus(
                                new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()), 0.04),
                        0.0008 + 0.0022 * Math.pow(random.nextDouble(), 3),
                        random.nextDouble()))
                .limit(FLAKES)
                .toList();
    }

    void paint(FloatRgbImage image, Rendering rendering, LoopTime moment) {
        PinholeCamera camera = rendering.camera();
        for (Flake flake : flakes) {
            double age = (LIVES_PER_LOOP * moment.phase() + flake.birth) % 1;
            Vec3 place = flake.home.plus(flake.velocity, (age - 0.5) * LIFE_SECONDS);
            Vec3 head = camera.project(place);
            Vec3 tail = camera.project(place.plus(flake.velocity, -EXPOSURE_SECONDS));
            double presence = ShapingFunctions.ramp(0, 0.15, age)
                    * ShapingFunctions.ramp(1, 0.85, age)
                    * ShapingFunctions.ramp(NEAREST, 1.5 * NEAREST, head.z());
            if (presence > 0) {
                paintStreak(image, rendering, head, tail, flake.radius, presence);
            }
        }
    }

    private static void paintStreak(
            FloatRgbImage image, Rendering rendering, Vec3 head, Vec3 tail, double flakeRadius, double presence) {
        double focalLength = rendering.camera().focalLength();
        double sharp = focalLength * flakeRadius / head.z();
        double defocus = focalLength * APERTURE_RADIUS * Math.abs(1 / head.z() - 1 / FOCUS_DISTANCE);
        double radius = Math.max(0.8, Math.hypot(sharp, defocus));
        Vec3 path = new Vec3(tail.x() - head.x(), tail.y() - head.y(), 0);
        // The flake's light is spread over the whole streak, and the lamps' light falls off with distance.
        double area = Math.PI * radius * radius + 2 * radius * path.length();
        double light = presence * Math.PI * sharp * sharp / area * 1.5 / (0.6 + head.z() * head.z());
        double reach = radius + 1;
        int left = Math.max(0, (int) (Math.min(head.x(), tail.x()) - reach));
        int right = Math.min(image.width() - 1, (int) (Math.max(head.x(), tail.x()) + reach));
        int top = Math.max(0, (int) (Math.min(head.y(), tail.y()) - reach));
        int bottom = Math.min(image.height() - 1, (int) (Math.max(head.y(), tail.y()) + reach));
        for (int y = top; y <= bottom; y++) {
            for (int x = left; x <= right; x++) {
                if (head.z() < rendering.depth(x, y)) {
                    Vec3 offset = new Vec3(x + 0.5 - head.x(), y + 0.5 - head.y(), 0);
                    double along = Math.clamp(offset.dot(path) / (path.dot(path) + Double.MIN_NORMAL), 0, 1);
                    double distance = offset.plus(path, -along).length();
                    double cover = ShapingFunctions.ramp(radius + 0.8, radius - 0.8, distance);
                    image.set(x, y, image.get(x, y).plus(COLOUR, light * cover));
                }
            }
        }
    }
}
