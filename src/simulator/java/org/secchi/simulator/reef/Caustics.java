package org.secchi.simulator.reef;

import java.util.SplittableRandom;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.Vec3;

/** The net of light that surface waves focus on the bottom, found by tracing rays through one repeating tile. */
final class Caustics {
    private static final double TILE_METRES = 2.8;
    private static final int SIZE = 160;
    private static final int RAYS_ACROSS = 3 * SIZE;
    private static final int WAVES = 14;

    /** Close to the strength at which the rays first cross, where the net is sharpest. */
    private static final double FOCUS = 0.058;

    private record Ripple(int acrossX, int acrossZ, int cycles, double lead) {}

    private final FloatRgbImage brightness;

    Caustics(long seed, LoopTime moment) {
        SplittableRandom random = new SplittableRandom(seed);
        Ripple[] ripples = new Ripple[WAVES];
        for (int i = 0; i < WAVES; i++) {
            Vec3 crests = Vec3.bearing(2.4 * i).times(random.nextDouble(4, 10));
            ripples[i] = new Ripple(
                    (int) Math.round(crests.x()),
                    (int) Math.round(crests.z()),
                    random.nextInt(3, 7),
                    random.nextDouble());
        }
        brightness = new FloatRgbImage(SIZE, SIZE);
        Vec3 share = Vec3.grey((double) SIZE * SIZE / (RAYS_ACROSS * RAYS_ACROSS));
        for (int row = 0; row < RAYS_ACROSS; row++) {
            for (int column = 0; column < RAYS_ACROSS; column++) {
                Vec3 spot = refract((double) column / RAYS_ACROSS, (double) row / RAYS_ACROSS, ripples, moment);
                int x = texel(spot.x());
                int y = texel(spot.z());
                brightness.set(x, y, brightness.get(x, y).plus(share));
            }
        }
    }

    /** The sunlight at a point, as a multiple of its mean. */
    double at(Vec3 point) {
        Vec3 onBottom = point.plus(Shadows.SUN, -point.y() / Shadows.SUN.y());
        return brightness.sample(onBottom.x() * SIZE / TILE_METRES, onBottom.z() * SIZE / TILE_METRES, 0);
    }

    private static Vec3 refract(double x, double z, Ripple[] ripples, LoopTime moment) {
        double landingX = x;
        double landingZ = z;
        for (Ripple ripple : ripples) {
            double slope = ShapingFunctions.sine(
                    ripple.acrossX * x + ripple.acrossZ * z + ripple.cycles * moment.phase() + ripple.lead);
            double shift = FOCUS * slope / (ripple.acrossX * ripple.acrossX + ripple.acrossZ * ripple.acrossZ);
            landingX += shift * ripple.acrossX;
            landingZ += shift * ripple.acrossZ;
        }
        return new Vec3(landingX, 0, landingZ);
    }

    private static int texel(double tiles) {
        return Math.floorMod(Math.round(tiles * SIZE), SIZE);
    }
}
