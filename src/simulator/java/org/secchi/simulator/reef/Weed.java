package org.secchi.simulator.reef;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Material;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.Vec3;

/** A ribbon rooted in the seabed that bends with the surge: a frond of kelp, a blade of grass or a sea whip. */
record Weed(Vec3 root, Vec3 lean, double length, double width, double twist, Material material) {
    private static final Vec3 KELP = new Vec3(0.26, 0.17, 0.035);
    private static final Vec3 GRASS = new Vec3(0.16, 0.27, 0.06);
    private static final Vec3 WHIP = new Vec3(0.45, 0.27, 0.2);
    private static final int SURGES_PER_LOOP = 2;

    static List<Weed> kelpBed(Seabed seabed, SplittableRandom random) {
        List<Weed> weeds = new ArrayList<>();
        for (int i = 0; i < 70; i++) {
            Vec3 root = seabed.randomSpot(random, 0.9, 10);
            weeds.addAll(clump(root, 7, Math.min(0.24 * root.z(), 2), 0.15, KELP, random));
        }
        for (int i = 0; i < 60; i++) {
            weeds.addAll(clump(seabed.randomSpot(random, 0.1, 7), 18, 0.3, 0.011, GRASS, random));
        }
        return List.copyOf(weeds);
    }

    static List<Weed> seaWhips(Seabed seabed, SplittableRandom random) {
        List<Weed> weeds = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            weeds.addAll(clump(seabed.randomSpot(random, 0.8, 10), 22, 0.55, 0.016, WHIP, random));
        }
        return List.copyOf(weeds);
    }

    private static List<Weed> clump(
            Vec3 root, int blades, double length, double width, Vec3 colour, SplittableRandom random) {
        List<Weed> weeds = new ArrayList<>();
        for (int i = 0; i < blades; i++) {
            Vec3 lean = Vec3.bearing(random.nextDouble(Math.TAU)).times(random.nextDouble(0.1, 0.6));
            Vec3 shade = colour.times(random.nextDouble(0.6, 1.3));
            Material veined = hit -> shade.times((0.6 + 0.7 * hit.v()) * (0.7 + Math.abs(hit.u() - 0.5)));
            weeds.add(new Weed(
                    root.plus(lean, 0.12),
                    lean,
                    length * random.nextDouble(0.5, 1.2),
                    width * random.nextDouble(0.6, 1.1),
                    random.nextDouble(),
                    veined));
        }
        return weeds;
    }

    SurfacePatch patch(LoopTime moment) {
        return new SurfacePatch(3, 6 + (int) (400 * width), material, (u, v) -> {
            // The surge travels across the bed and up each ribbon.
            double surge = moment.swing(SURGES_PER_LOOP, 0.07 * (root.x() + root.z()) - 0.45 * v + 0.15 * twist);
            Vec3 bend = lean.plus(new Vec3(1, 0, 0.3), 0.15 + 0.15 * surge);
            Vec3 spine = root.plus(Vec3.UP, length * v * (1 - 0.4 * v * bend.length()))
                    .plus(bend, length * v * (0.4 + 0.6 * v));
            double across = (u - 0.5) * width * (0.1 + ShapingFunctions.ramp(0.05, 0.35, v) * Math.sqrt(1 - v * v * v));
            double ruffle = 0.4 * Math.abs(across) * ShapingFunctions.sine(7 * v + 0.4 * u + 5 * twist);
            double facing = Math.TAU * (twist + 0.35 * v) + 0.3 * surge;
            return spine.plus(Vec3.bearing(facing), across).plus(Vec3.bearing(facing + Math.PI / 2), ruffle);
        });
    }
}
