package org.secchi.simulator.sea;

import java.util.List;
import java.util.SplittableRandom;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.PinholeCamera;
import org.secchi.simulator.Pose;
import org.secchi.simulator.RayHit;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.World;
import org.secchi.simulator.WorldSnapshot;

/** Two boats off a coast, seen from a ship that keeps pace with them. */
public final class Sea implements World {
    /** The speed of all three vessels, in metres a second. */
    static final double SPEED = 3;

    private static final double NEAREST = 14;
    private static final double FARTHEST = 9000;
    private static final double FAR_BOAT_RANGE = 430;
    private static final double COAST_RANGE = 900;
    private static final double WATER_REFLECTANCE = 0.02;

    /** Ripples too small to model keep any facet from being a perfect mirror. */
    private static final double RIPPLE_SLOPE = 0.09;

    private final SeaAppearance appearance;
    private final long seed;
    private final ValueNoise noise;
    private final Waves waves;
    private final SeaOptics optics;
    private final Vec3 course;
    private final SurfacePatch coast;
    private final double swayLead;

    public Sea(SeaAppearance appearance, long seed) {
        this.appearance = appearance;
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        noise = new ValueNoise(random);
        course = Vec3.bearing(appearance.viewpoint().course());
        waves = new Waves(course.times(SPEED), random);
        optics = new SeaOptics(appearance, noise);
        coast = new SurfacePatch(260, 50, this::scrub, this::headland);
        swayLead = random.nextDouble();
    }

    @Override
    public WorldSnapshot snapshot(LoopTime moment, int width, int height) {
        SeaAppearance.Viewpoint viewpoint = appearance.viewpoint();
        double range = viewpoint.boatRange();
        Vec3 near = new Vec3(0, 0, range).plus(course, 0.05 * range + 1.3 * moment.swing(1, swayLead));
        Vec3 far =
                new Vec3(0, 0, FAR_BOAT_RANGE).plus(course, 0.14 * FAR_BOAT_RANGE + 2 * moment.swing(1, 3 * swayLead));
        Wake wake = new Wake(Pose.facing(near, course, 0), noise, moment);
        List<WorldSnapshot.TargetModel> boats = List.of(
                Boat.at(afloat(near, moment), appearance.livery()),
                Boat.at(afloat(far, moment).scaled(1.3), appearance.livery()));
        Pose deck = Pose.facing(
                new Vec3(0, viewpoint.height() + 0.2 * moment.wander(swayLead), 0),
                new Vec3(0.005 * moment.wander(2 * swayLead), -0.045 + 0.004 * moment.wander(swayLead + 0.3), 1),
                0.011 * moment.wander(5 * swayLead));
        PinholeCamera camera = PinholeCamera.withFieldOfView(deck, viewpoint.degreesAcross(), width, height);
        return new WorldSnapshot(camera, List.of(surface(wake, moment), coast), boats, optics);
    }

    @Override
    public Capture capture(Rendering rendering, LoopTime moment) {
        return new Capture(appearance.sensor().capture(rendering.observed(), seed, moment));
    }

    /** A boat rides the waves that are long enough to lift it. */
    private Pose afloat(Vec3 place, LoopTime moment) {
        Vec3 normal = waves.normal(place, Boat.LENGTH / 2, moment);
        Vec3 heading = course.plus(Vec3.UP, 0.035 - 0.6 * normal.dot(course));
        double heave = waves.height(place, Boat.LENGTH / 2, moment);
        return Pose.facing(place.plus(Vec3.UP, heave), heading, -normal.dot(Vec3.UP.cross(course)));
    }

    /** The sea, on a fan whose rows are spaced by perspective and, far away, finely enough to keep their crests. */
    private SurfacePatch surface(Wake wake, LoopTime moment) {
        double halfAngle = 0.6 * Math.toRadians(appearance.viewpoint().degreesAcross());
        return new SurfacePatch(220, 420, hit -> water(hit, wake, moment), (u, v) -> {
            double range = NEAREST * Math.pow(FARTHEST / NEAREST, 0.6 * v + 0.4 * Math.pow(v, 8));
            Vec3 place = new Vec3((2 * u - 1) * halfAngle * range, 0, range);
            return place.plus(Vec3.UP, waves.height(place, 0.016 * range, moment) + wake.height(place));
        });
    }

    private Vec3 water(RayHit hit, Wake wake, LoopTime moment) {
        Vec3 normal = waves.normal(hit.point(), hit.footprint() * (3 + 0.035 * hit.distance()), moment);
        // At a grazing angle the facets in view are those that lean towards the camera.
        normal = normal.plus(
                        hit.sight(),
                        -0.08 * ShapingFunctions.ramp(-0.35, 0, hit.sight().y()))
                .unit();
        double facing = Math.hypot(Math.max(0, -normal.dot(hit.sight())), RIPPLE_SLOPE);
        double fresnel = WATER_REFLECTANCE + (1 - WATER_REFLECTANCE) * Math.pow(1 - facing, 5);
        Vec3 mirrored = hit.sight().plus(normal, 2 * facing);
        Vec3 above = optics.sky(Math.abs(mirrored.y()))
                .mix(
                        appearance.water().mix(appearance.livery().hull(), 0.2),
                        0.75 * wake.reflection(hit.point(), mirrored));
        return appearance.water().mix(above, fresnel).mix(appearance.foam(), wake.foam(hit.point()));
    }

    /** Hills astern of the boats that fall away to a point. */
    private Vec3 headland(double u, double v) {
        double side = -Math.signum(course.x());
        Vec3 place = new Vec3(side * (560 * u - 60), 0, COAST_RANGE + 500 * v - 200 * u);
        double mass = ShapingFunctions.ramp(0, 0.5, u) * Math.sqrt(Math.max(0, ShapingFunctions.sine(v / 2)));
        return place.plus(Vec3.UP, mass * (44 + 34 * noise.fractal(place, 110, 3, 0.47)) - 3);
    }

    private Vec3 scrub(RayHit hit) {
        double mottle = noise.fractal(hit.point(), 30, hit.footprint(), 0.75);
        double bare = ShapingFunctions.ramp(12, 2, hit.point().y() + 14 * mottle);
        return appearance.land().times(1 + 0.5 * mottle).mix(appearance.foam(), 0.25 * bare);
    }
}
