package org.secchi.simulator.reef;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.secchi.simulator.Material;
import org.secchi.simulator.Pose;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;

/** Scatters the rigid things on a seabed: stones, corals, sponges and urchins. */
final class SeabedObjects {
    private static final List<Vec3> CORAL_COLOURS = List.of(
            new Vec3(0.62, 0.42, 0.18),
            new Vec3(0.45, 0.44, 0.16),
            new Vec3(0.55, 0.34, 0.26),
            new Vec3(0.4, 0.31, 0.36),
            new Vec3(0.5, 0.33, 0.17),
            new Vec3(0.66, 0.55, 0.36));
    private static final Vec3 GROWING_TIP = new Vec3(0.85, 0.8, 0.68);
    private static final Vec3 SPONGE = new Vec3(0.55, 0.3, 0.1);
    private static final Material URCHIN = Material.plain(new Vec3(0.05, 0.025, 0.05));

    private final Seabed seabed;
    private final ValueNoise noise;
    private final SplittableRandom random;
    private final List<SurfacePatch> patches = new ArrayList<>();

    SeabedObjects(Seabed seabed, ValueNoise noise, SplittableRandom random) {
        this.seabed = seabed;
        this.noise = noise;
        this.random = random;
    }

    List<SurfacePatch> boulderField() {
        scatter(120, 0.5, 14, root -> stone(root, random.nextDouble(0.12, 0.3 + 0.05 * Math.min(root.z(), 8))));
        rubble();
        scatter(14, 0.3, 6, this::sponge);
        scatter(14, 0.1, 5, this::urchin);
        return List.copyOf(patches);
    }

    List<SurfacePatch> coralGarden() {
        scatter(60, 0.8, 16, root -> stone(root, random.nextDouble(0.15, 0.2 + 0.07 * Math.min(root.z(), 10))));
        rubble();
        scatter(75, 0.5, 11, this::headCoral);
        scatter(16, 0.8, 10, this::plateCoral);
        scatter(75, 0.4, 8, this::branchingCoral);
        scatter(14, 0.6, 8, this::sponge);
        scatter(6, 0.1, 5, this::urchin);
        return List.copyOf(patches);
    }

    private void scatter(int count, double leastRockiness, double farthest, Consumer<Vec3> grow) {
        for (int i = 0; i < count; i++) {
            grow.accept(seabed.randomSpot(random, leastRockiness, farthest));
        }
    }

    /** Gravel everywhere, and cobbles where the sand meets the rock. */
    private void rubble() {
        scatter(450, 0, 6, root -> stone(root, 0.006 + 0.03 * Math.pow(random.nextDouble(), 4)));
        scatter(450, 0.05, 7, root -> stone(root, 0.02 + 0.09 * Math.pow(random.nextDouble(), 4)));
    }

    private void stone(Vec3 root, double radius) {
        Vec3 axes = new Vec3(random.nextDouble(0.8, 1.4), random.nextDouble(0.45, 0.9), random.nextDouble(0.8, 1.3))
                .times(radius);
        int steps = steps(root, radius);
        patches.add(new SurfacePatch(2 * steps, steps, seabed::rock, (u, v) -> {
            Vec3 offset = SurfacePatch.onSphere(u, 0.8 * v).times(axes);
            double swelling = 0.55 * noise.fractal(root.plus(offset), radius, radius / steps, 0.56);
            return root.plus(Vec3.UP, 0.2 * radius).plus(offset, 1 + swelling);
        }));
    }

    /** A lobed dome, furrowed like a brain. */
    private void headCoral(Vec3 root) {
        double radius = random.nextDouble(0.12, 0.32);
        double lobes = random.nextDouble(0.15, 0.45);
        Vec3 colour = coralColour();
        Material furrowed = hit -> {
            double furrow = ShapingFunctions.ramp(0.3, 0, Math.abs(noise.at(hit.point(), 0.014)));
            double resolved = ShapingFunctions.ramp(0.012, 0.003, hit.footprint());
            return colour.times((1 - resolved * (0.55 * furrow - 0.2)) * 0.85 * seabed.relief(hit, 0.05));
        };
        int steps = steps(root, radius);
        patches.add(new SurfacePatch(2 * steps, steps, furrowed, (u, v) -> {
            Vec3 offset = SurfacePatch.onSphere(u, 0.8 * v).times(new Vec3(radius, 0.85 * radius, radius));
            double swelling = lobes * Math.sqrt(Math.abs(noise.at(root.plus(offset), 0.42 * radius)));
            return root.plus(Vec3.UP, 0.35 * radius).plus(offset, 0.9 + swelling);
        }));
    }

    /** Shallow funnels with pale wavy rims, in tiers. */
    private void plateCoral(Vec3 root) {
        Vec3 colour = coralColour();
        Material plate = hit -> colour.times(0.8 * seabed.relief(hit, 0.03))
                .mix(GROWING_TIP, ShapingFunctions.ramp(0.9, 1.03, hit.v()));
        for (int tier = 0; tier < 3; tier++) {
            double radius = random.nextDouble(0.25, 0.4) - 0.05 * tier;
            double rise = 0.16 + 0.1 * tier;
            Vec3 stalk = root.plus(Vec3.bearing(random.nextDouble(Math.TAU)), 0.14);
            patches.add(new SurfacePatch(56, 8, plate, (u, v) -> {
                Vec3 rim = Vec3.bearing(Math.TAU * u).times(radius);
                double scallop = noise.fractal(stalk.plus(rim), 0.2, 0.02, 0.55);
                double height = rise * Math.pow(v, 0.35) + 0.03 * v * noise.at(stalk.plus(rim, v), 0.11);
                return stalk.plus(rim, v * (1 + 0.35 * scallop)).plus(Vec3.UP, height);
            }));
        }
    }

    private void branchingCoral(Vec3 root) {
        Vec3 colour = coralColour();
        double length = random.nextDouble(0.08, 0.17);
        for (int stem = 0; stem < 13; stem++) {
            branch(root.plus(jitter(), 0.07), Vec3.UP.plus(jitter(), 1.1).unit(), length, 2, colour);
        }
    }

    private void branch(Vec3 root, Vec3 direction, double length, int forksLeft, Vec3 colour) {
        Vec3 tip = root.plus(direction, length * random.nextDouble(0.7, 1.3));
        double radius = 0.01 + 0.004 * forksLeft;
        Material skin = hit -> colour.times(1 - 0.22 * forksLeft + 0.2 * noise.at(hit.point(), 0.012))
                .mix(GROWING_TIP, forksLeft == 0 ? ShapingFunctions.ramp(0.35, 0.9, hit.v()) : 0);
        patches.add(SurfacePatch.limb(root, tip, radius + 0.004, radius, skin));
        for (int fork = 0; forksLeft > 0 && fork < 2; fork++) {
            branch(tip, direction.plus(jitter(), 0.7).plus(Vec3.UP, 0.25).unit(), 0.75 * length, forksLeft - 1, colour);
        }
    }

    /** A clump of open tubes. */
    private void sponge(Vec3 root) {
        Material wall = hit -> SPONGE.times(seabed.relief(hit, 0.025) * ShapingFunctions.ramp(0.97, 0.8, hit.v()));
        for (int tube = 0; tube < 5; tube++) {
            Pose pose = Pose.facing(root.plus(jitter(), 0.05), Vec3.UP.plus(jitter(), 0.35), 0);
            double length = random.nextDouble(0.12, 0.36);
            patches.add(new SurfacePatch(10, 13, wall, (u, v) -> {
                double along = length * Math.min(v / 0.75, 1);
                double swelling = 0.2 * noise.at(pose.toWorld(0, 0, along), 0.05);
                double radius = 0.035 * (0.6 + 0.6 * v + swelling) * ShapingFunctions.ramp(1.05, 0.7, v);
                return pose.toWorld(radius * ShapingFunctions.cosine(u), radius * ShapingFunctions.sine(u), along);
            }));
        }
    }

    private void urchin(Vec3 root) {
        Vec3 centre = root.plus(Vec3.UP, 0.04);
        for (int spine = 0; spine < 70; spine++) {
            patches.add(SurfacePatch.limb(centre, centre.plus(jitter().unit(), 0.1), 0.005, 0.0005, URCHIN));
        }
    }

    private Vec3 coralColour() {
        return CORAL_COLOURS.get(random.nextInt(CORAL_COLOURS.size())).times(random.nextDouble(0.7, 1.1));
    }

    private Vec3 jitter() {
        return new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    }

    /** Grid steps for a lump: more, the larger it looks from the camera. */
    private static int steps(Vec3 root, double radius) {
        return Math.clamp(Math.round(300 * radius / root.z()), 5, 40);
    }
}
