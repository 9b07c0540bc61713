package org.secchi.simulator.reef;

import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Material;
import org.secchi.simulator.RayHit;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.WorldSnapshot;

/** Daylight on a reef, and its way through the water to the camera. */
record ReefOptics(Habitat habitat, Shadows shadows, Caustics caustics, ValueNoise noise, LoopTime moment)
        implements WorldSnapshot.Optics {
    /** Stands in for open water in the clear picture. */
    private static final Vec3 BACKDROP = new Vec3(0.25, 0.38, 0.48);

    private static final double DAYLIGHT = 1.25;

    /** Shadows are looked up this many metres off a surface, so that it does not shade itself. */
    private static final double SHADOW_OFFSET = 0.025;

    @Override
    public WorldSnapshot.Radiance fromSurface(RayHit hit, Material material) {
        Vec3 lifted = hit.point().plus(hit.normal(), SHADOW_OFFSET);
        double dapple = ShapingFunctions.mix(
                1, Math.min(caustics.at(hit.point()), 3), 0.45 * ShapingFunctions.ramp(16, 4, hit.distance()));
        double sun = Math.max(0, hit.normal().dot(Shadows.SUN)) * shadows.sun(lifted) * dapple;
        double sky = (0.68 + 0.46 * hit.normal().y()) * (0.12 + 0.88 * shadows.sky(lifted));
        // The water behind the camera glows too, and lights whatever faces it.
        double fill = -0.12 * hit.normal().dot(hit.sight());
        Vec3 clear = material.colour(hit).times(DAYLIGHT * (ShapingFunctions.mix(sky, sun, habitat.sunshine()) + fill));
        return new WorldSnapshot.Radiance(
                clear, habitat.water().seenThrough(clear, hit.distance(), glow(hit.sight(), hit.distance())));
    }

    @Override
    public WorldSnapshot.Radiance fromBackground(Vec3 sight) {
        return new WorldSnapshot.Radiance(
                BACKDROP, habitat.water().veil().times(glow(sight, Double.POSITIVE_INFINITY)));
    }

    /** The veil brightens towards the surface and the sun, and shafts of sunlight waver in it. */
    private double glow(Vec3 sight, double distance) {
        double fan = 11 * (sight.x() + 0.45) / (1.25 - sight.y());
        double shafts = noise.at(
                fan,
                0.9 * ShapingFunctions.sine(2 * moment.phase()),
                0.9 * ShapingFunctions.cosine(2 * moment.phase()));
        double reach = ShapingFunctions.ramp(-0.15, 0.35, sight.y()) * ShapingFunctions.ramp(0, 8, distance);
        return Math.exp(0.85 * sight.y() - 0.12 * sight.x()) * (1 + 0.13 * habitat.sunshine() * shafts * reach);
    }
}
