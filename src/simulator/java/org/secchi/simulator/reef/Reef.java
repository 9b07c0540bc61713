package org.secchi.simulator.reef;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.PinholeCamera;
import org.secchi.simulator.Pose;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.Sensor;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.World;
import org.secchi.simulator.WorldSnapshot;

/** A seabed and its fish, seen from a vehicle that hovers in the surge. */
public final class Reef implements World {
    private static final double FIELD_OF_VIEW_DEGREES = 66;

    private final Habitat habitat;
    private final long seed;
    private final ValueNoise noise;
    private final List<SurfacePatch> ground = new ArrayList<>();
    private final List<Weed> weeds;
    private final List<FishPath> circuits;
    private final MarineSnow snow;
    private final double swayLead;

    public Reef(Habitat habitat, long seed) {
        this.habitat = habitat;
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        noise = new ValueNoise(random);
        Seabed seabed = new Seabed(habitat, noise, random);
        SeabedObjects benthos = new SeabedObjects(seabed, noise, random.split());
        boolean coral = habitat.equals(Habitat.CORAL_GARDEN);
        ground.addAll(coral ? benthos.coralGarden() : benthos.boulderField());
        ground.add(seabed.patch());
        weeds = coral ? Weed.seaWhips(seabed, random.split()) : Weed.kelpBed(seabed, random.split());
        circuits = FishPath.populate(habitat, ground, random.split());
        snow = new MarineSnow(habitat, random.split());
        swayLead = random.nextDouble();
    }

    @Override
    public WorldSnapshot snapshot(LoopTime moment, int width, int height) {
        List<SurfacePatch> scenery = new ArrayList<>(ground);
        weeds.forEach(weed -> scenery.add(weed.patch(moment)));
        List<WorldSnapshot.TargetModel> fish = circuits.stream()
                .flatMap(circuit -> circuit.swim(moment).stream())
                .toList();
        List<SurfacePatch> casters = new ArrayList<>(scenery);
        fish.forEach(model -> casters.addAll(model.patches()));
        ReefOptics optics = new ReefOptics(habitat, new Shadows(casters), new Caustics(seed, moment), noise, moment);
        return new WorldSnapshot(
                PinholeCamera.withFieldOfView(hover(moment), FIELD_OF_VIEW_DEGREES, width, height),
                scenery,
                fish,
                optics);
    }

    @Override
    public Capture capture(Rendering rendering, LoopTime moment) {
        return new Capture(Sensor.COLOUR.capture(lightAtCamera(rendering, moment), seed, moment));
    }

    FloatRgbImage lightAtCamera(Rendering rendering, LoopTime moment) {
        FloatRgbImage light = Water.scatterForward(rendering);
        snow.paint(light, rendering, moment);
        return light;
    }

    private Pose hover(LoopTime moment) {
        Vec3 place = new Vec3(
                0.2 * moment.wander(swayLead),
                habitat.altitude() + 0.05 * moment.wander(2 * swayLead + 0.6),
                0.2 * moment.wander(swayLead + 0.25));
        Vec3 gaze =
                new Vec3(0.045 * moment.wander(3 * swayLead), 0.015 * moment.wander(5 * swayLead) - habitat.tilt(), 1);
        return Pose.facing(place, gaze, 0.018 * moment.wander(7 * swayLead));
    }
}
