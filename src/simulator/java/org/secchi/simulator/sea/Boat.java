package org.secchi.simulator.sea;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.secchi.simulator.Material;
import org.secchi.simulator.Pose;
import org.secchi.simulator.RayHit;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.TargetBox;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.WorldSnapshot;

/** A small fishing boat with a wheelhouse and two crew. Its own axes are in metres, from amidships at the waterline. */
final class Boat {
    static final double LENGTH = 8;
    static final double HALF_BEAM = 1.35;

    private final Pose pose;
    private final SeaAppearance.Livery livery;
    private final List<SurfacePatch> patches = new ArrayList<>();

    private Boat(Pose pose, SeaAppearance.Livery livery) {
        this.pose = pose;
        this.livery = livery;
    }

    static WorldSnapshot.TargetModel at(Pose pose, SeaAppearance.Livery livery) {
        Boat boat = new Boat(pose, livery);
        boat.addHull();
        boat.addWheelhouse();
        boat.addRigging();
        boat.addCrew(0.5, -1.1);
        boat.addCrew(-0.45, -2.7);
        return new WorldSnapshot.TargetModel(TargetBox.Kind.BOAT, List.copyOf(boat.patches));
    }

    private void addHull() {
        for (int side : new int[] {-1, 1}) {
            patches.add(new SurfacePatch(24, 8, this::planking, (u, v) -> hull(side, u, v)));
        }
        patches.add(new SurfacePatch(2, 8, this::planking, (u, v) -> hull(2 * u - 1, 0, v)));
        patches.add(new SurfacePatch(
                24, 2, Material.plain(livery.trim().times(0.6)), (u, v) -> hull(1.9 * v - 0.95, u, 0.86)));
    }

    /** The hull from stern (along 0) to bow, and from keel (up 0) to gunwale. */
    private Vec3 hull(double side, double along, double up) {
        double beam = HALF_BEAM * (1 - Math.pow(along, 4)) * (0.88 + 0.12 * ShapingFunctions.ramp(0, 0.4, along));
        double sheer = 0.85 + 0.85 * along * along * along;
        double rake = 0.9 * along * (up - 1);
        return pose.toWorld(
                side * beam * Math.pow(up, 0.3 + 0.5 * along),
                ShapingFunctions.mix(-0.6, sheer, up),
                LENGTH * (along - 0.5) + rake);
    }

    private Vec3 planking(RayHit hit) {
        double stain = 0.92 + 0.08 * ShapingFunctions.sine(11 * hit.u()) * ShapingFunctions.sine(4.3 * hit.u());
        return hit.v() > 0.87
                ? livery.trim()
                : livery.hull().times(stain * (0.3 + 0.7 * ShapingFunctions.ramp(0.35, 0.55, hit.v())));
    }

    private void addWheelhouse() {
        Material glazed = hit -> {
            boolean window = hit.v() > 0.62 && hit.v() < 0.88 && Math.abs(3 * hit.u() % 1 - 0.5) < 0.37;
            double shade = (0.7 + 0.3 * ShapingFunctions.ramp(0, 0.5, hit.v()))
                    * (1 - 0.45 * ShapingFunctions.ramp(0.86, 1, hit.v()));
            return window ? livery.glass() : livery.cabin().times(shade);
        };
        addBox(new Vec3(0, 0.7, 0.6), new Vec3(0.8, 1.9, 1.05), glazed);
        addBox(new Vec3(0, 2.6, 0.5), new Vec3(0.98, 0.1, 1.35), Material.plain(livery.trim()));
        addBox(new Vec3(0, 0.9, 2.05), new Vec3(0.5, 0.65, 0.45), Material.plain(livery.cabin()));
        addBox(new Vec3(0, 0.5, -3.5), new Vec3(0.4, 0.7, 0.3), Material.plain(livery.engine()));
        addBox(new Vec3(0, 2.85, 1.1), new Vec3(0.28, 0.18, 0.28), Material.plain(livery.cabin()));
    }

    private void addRigging() {
        Vec3 spar = livery.trim().times(0.3).mix(livery.hull(), 0.3);
        addSpar(new Vec3(0, 2.6, 0.3), new Vec3(0, 4.7, 0.15), 0.045, spar);
        addSpar(new Vec3(-0.6, 3.9, 0.2), new Vec3(0.6, 3.9, 0.2), 0.03, spar);
        addSpar(new Vec3(0, 2.8, 0.2), new Vec3(0, 3.5, -2.6), 0.04, spar);
        addSpar(new Vec3(0, 4.5, 0.15), new Vec3(0, 3.5, -2.6), 0.012, spar);
        addSpar(new Vec3(0, 4.5, 0.15), new Vec3(0, 1.7, 3.85), 0.012, spar);
        addSpar(new Vec3(0.7, 2.6, 1.3), new Vec3(0.7, 4.4, 1.15), 0.015, spar);
        addSpar(new Vec3(-0.55, 0.8, -0.65), new Vec3(-0.55, 3.1, -0.65), 0.09, livery.engine());
        for (int side : new int[] {-1, 1}) {
            for (double z = -2.8; z < 0.5; z += 1.4) {
                addSpar(
                        new Vec3(side * 1.4, 0.8, z),
                        new Vec3(side * 1.36, 0.4, z),
                        0.1,
                        livery.trim().times(0.7));
            }
        }
    }

    private void addCrew(double x, double z) {
        addSpar(new Vec3(x, 0.5, z), new Vec3(x, 1.3, z), 0.15, livery.glass().mix(livery.crew(), 0.55));
        addSpar(new Vec3(x, 1.25, z), new Vec3(x, 1.8, z + 0.08), 0.19, livery.crew());
        addSpar(new Vec3(x, 1.75, z + 0.1), new Vec3(x * 1.5, 1.35, z + 0.5), 0.07, livery.crew());
        addSpar(
                new Vec3(x, 1.95, z + 0.1),
                new Vec3(x, 2.13, z + 0.12),
                0.1,
                livery.crew().mix(livery.cabin(), 0.5).times(0.7));
    }

    private void addSpar(Vec3 from, Vec3 to, double radius, Vec3 colour) {
        double metres = radius * pose.up().length();
        patches.add(SurfacePatch.limb(
                pose.toWorld(from.x(), from.y(), from.z()),
                pose.toWorld(to.x(), to.y(), to.z()),
                metres,
                metres,
                Material.plain(colour)));
    }

    /** Four walls and a lid over the centre of a base. The size is half the width, the height, and half the length. */
    private void addBox(Vec3 base, Vec3 size, Material material) {
        Function<Vec3, Vec3> place = corner -> {
            Vec3 local = base.plus(corner.times(size));
            return pose.toWorld(local.x(), local.y(), local.z());
        };
        for (int side : new int[] {-1, 1}) {
            patches.add(new SurfacePatch(2, 2, material, (u, v) -> place.apply(new Vec3(side, v, 2 * u - 1))));
            patches.add(new SurfacePatch(2, 2, material, (u, v) -> place.apply(new Vec3(2 * u - 1, v, side))));
        }
        patches.add(new SurfacePatch(2, 2, material, (u, v) -> place.apply(new Vec3(2 * u - 1, 1, 2 * v - 1))));
    }
}
