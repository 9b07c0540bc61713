package org.secchi.simulator.reef;

import java.util.SplittableRandom;
import org.secchi.simulator.RayHit;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;

/** Rippled sand, with a channel that winds ahead of the camera between banks of rock. */
final class Seabed {
    private static final double RIPPLE_WAVELENGTH = 0.13;
    private static final double FARTHEST = 45;

    private final Habitat habitat;
    private final ValueNoise noise;
    private final Vec3 swell;
    private final double meander;

    Seabed(Habitat habitat, ValueNoise noise, SplittableRandom random) {
        this.habitat = habitat;
        this.noise = noise;
        swell = Vec3.bearing(random.nextDouble(0.9, 2.2));
        meander = random.nextDouble();
    }

    /** The ground, on a grid that widens with distance so that its cells look alike in size. */
    SurfacePatch patch() {
        return new SurfacePatch(190, 190, this::ground, (u, v) -> {
            double reach = Math.pow(FARTHEST, v);
            return at((2 * u - 1) * (reach + 1), reach - 0.7);
        });
    }

    /** The point of the ground at a place on the map. */
    private Vec3 at(double x, double z) {
        Vec3 place = new Vec3(x, 0, z);
        double rock = rockiness(x, z);
        double dunes = 0.12 * noise.at(place, 2.1);
        double bank =
                rock == 0 ? 0 : rock * (0.16 + 0.025 * Math.min(z, 12) + 0.3 * noise.fractal(place, 0.8, 0.04, 0.5));
        return new Vec3(x, dunes + bank, z);
    }

    /** A point of the ground in the camera's view, with this minimum rockiness and this maximum distance in metres. */
    Vec3 randomSpot(SplittableRandom random, double leastRockiness, double farthest) {
        while (true) {
            double z = ShapingFunctions.mix(1.5, farthest, Math.pow(random.nextDouble(), 1.25));
            double x = random.nextDouble(-1, 1) * (0.7 * z + 0.5);
            if (rockiness(x, z) >= leastRockiness) {
                return at(x, z);
            }
        }
    }

    /** From 0 on open sand to 1 on a bank. */
    private double rockiness(double x, double z) {
        double channel = 0.22 * z * ShapingFunctions.sine(meander + z / 13);
        double offChannel = Math.min(Math.abs(x - channel), 2) + 0.8 * noise.at(x / 1.1, 5.5, z / 1.1);
        return ShapingFunctions.ramp(0.6, 1.5, offChannel);
    }

    /** Pitted rock, blotched with turf algae and coralline crust. */
    Vec3 rock(RayHit hit) {
        Vec3 point = hit.point();
        double grain = noise.fractal(point, 0.11, hit.footprint(), 0.85);
        double turf = ShapingFunctions.ramp(-0.3, 0.2, noise.at(point, 0.31) + 0.7 * grain);
        double crust = ShapingFunctions.ramp(0.3, 0.5, noise.at(point, 0.14) - 0.6 * grain);
        double silt = 0.4 * ShapingFunctions.ramp(0.7, 1.1, hit.normal().y() + 0.5 * grain);
        return habitat.sand()
                .times(0.65)
                .mix(habitat.turf(), turf)
                .mix(habitat.crust(), 0.8 * crust)
                .mix(habitat.sand(), silt)
                .times(relief(hit, 0.06) * (1 + 0.5 * grain));
    }

    /** Shading for bumps too small to model: light comes from above, so their upper sides are the bright ones. */
    double relief(RayHit hit, double size) {
        Vec3 above = hit.point().plus(new Vec3(0.1, 0.2, 0.1), size);
        double slope = noise.fractal(hit.point(), size, hit.footprint(), 0.6)
                - noise.fractal(above, size, hit.footprint(), 0.6);
        return Math.max(0.15, 1 + 1.5 * slope);
    }

    private Vec3 ground(RayHit hit) {
        Vec3 point = hit.point();
        double ragged = 0.4 * noise.fractal(point, 0.16, 0.015, 0.7);
        double rock = ShapingFunctions.ramp(0.3, 0.5, rockiness(point.x(), point.z()) + ragged);
        return rock == 0 ? sand(hit) : rock == 1 ? rock(hit) : sand(hit).mix(rock(hit), rock);
    }

    private Vec3 sand(RayHit hit) {
        Vec3 point = hit.point();
        double crests = point.dot(swell) / RIPPLE_WAVELENGTH + 1.1 * noise.at(point, 0.6) + 0.3 * noise.at(point, 0.13);
        double height = ShapingFunctions.ramp(0.02, 0.005, hit.footprint()) * (0.65 + 0.6 * noise.at(point, 0.4));
        double ripple = height * (0.2 * ShapingFunctions.sine(crests) + 0.08 * ShapingFunctions.sine(2 * crests));
        double grain = noise.fractal(point, 0.035, 0.8 * hit.footprint(), 1.1);
        // Dark debris gathers in the troughs.
        double debris = ShapingFunctions.ramp(0.55, 1, grain - ripple + 0.45 * noise.at(point, 0.33));
        return habitat.sand()
                .times(1 + ripple + 0.17 * grain + 0.1 * noise.at(point, 0.8))
                .mix(habitat.turf(), 0.7 * debris);
    }
}
