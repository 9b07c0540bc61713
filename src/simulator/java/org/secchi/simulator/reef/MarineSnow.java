package org.secchi.simulator.reef;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.Vec3;

/** Specks that drift and sink before the camera, out of focus when they are close. */
final class MarineSnow {
    private static final double APERTURE_RADIUS = 0.0035;
    private static final double FOCUS_DISTANCE = 3;
    private static final double NEAREST = 0.2;
    private static final Vec3 CURRENT_PER_LOOP = new Vec3(0.45, -0.14, -0.2);
    private static final Vec3 COLOUR = Vec3.grey(0.95);

    private record Flake(Vec3 home, double radius, double birth) {}

    private final Water water;
    private final List<Flake> flakes;

    MarineSnow(Habitat habitat, SplittableRandom random) {
        water = habitat.water();
        flakes = Stream.generate(() -> {
                    Vec3 home = new Vec3(
                            random.nextDouble(-2, 2),
                            habitat.altitude() + random.nextDouble(-1.2, 0.8),
                            random.nextDouble(3));
                    return new Flake(home, 0.0006 + 0.0018 * Math.pow(random.nextDouble(), 3), random.nextDouble());
                })
                .limit(habitat.snowflakes())
                .toList();
    }

    void paint(FloatRgbImage image, Rendering rendering, LoopTime moment) {
        for (Flake flake : flakes) {
            // A flake drifts for one loop, and is invisible at the instant when it starts again.
            double age = (moment.phase() + flake.birth) % 1;
            double presence = ShapingFunctions.ramp(0, 0.15, age) * ShapingFunctions.ramp(1, 0.85, age);
            Vec3 eddy = new Vec3(moment.swing(2, 0.1 * flake.home.z()), 0.3 * moment.swing(3, 9 * flake.birth), 0);
            Vec3 seen = rendering
                    .camera()
                    .project(flake.home.plus(CURRENT_PER_LOOP, age - 0.5).plus(eddy, 0.035));
            if (seen.z() > NEAREST) {
                paintDisc(
                        image,
                        rendering,
                        seen,
                        flake.radius,
                        presence * ShapingFunctions.ramp(NEAREST, 2 * NEAREST, seen.z()));
            }
        }
    }

    private void paintDisc(FloatRgbImage image, Rendering rendering, Vec3 seen, double flakeRadius, double presence) {
        double focalLength = rendering.camera().focalLength();
        double sharp = focalLength * flakeRadius / seen.z();
        double defocus = focalLength * APERTURE_RADIUS * Math.abs(1 / seen.z() - 1 / FOCUS_DISTANCE);
        double radius = Math.max(0.8, Math.hypot(sharp, defocus));
        double opacity = presence * sharp * sharp / (radius * radius);
        Vec3 colour = water.seenThrough(COLOUR, seen.z(), 1);
        int right = Math.min(image.width() - 1, (int) (seen.x() + radius + 1));
        int bottom = Math.min(image.height() - 1, (int) (seen.y() + radius + 1));
        for (int y = Math.max(0, (int) (seen.y() - radius - 1)); y <= bottom; y++) {
            for (int x = Math.max(0, (int) (seen.x() - radius - 1)); x <= right; x++) {
                if (seen.z() < rendering.depth(x, y)) {
                    double cover = ShapingFunctions.ramp(
                            radius + 0.8, radius - 0.8, Math.hypot(x + 0.5 - seen.x(), y + 0.5 - seen.y()));
                    image.set(x, y, image.get(x, y).mix(colour, opacity * cover));
                }
            }
        }
    }
}
