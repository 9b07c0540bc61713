package org.secchi.simulator.reef;

import java.util.List;
import org.secchi.simulator.Material;
import org.secchi.simulator.Pose;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.Vec3;

/**
 * The shape of a fish at one point of its stroke.
 *
 * @param pose at the middle of the fish, scaled to its length
 * @param stroke the phase of the tail's beat, in turns
 */
record Fish(FishSpecies species, Pose pose, double stroke) {
    private static final double TAIL_SWEEP = 0.085;
    private static final double SHEEN = 0.22;
    private static final double WIDTH_TO_DEPTH = 0.38;

    List<SurfacePatch> patches() {
        return List.of(
                body(),
                tail(),
                ridgeFin(0.27, 0.88, 0.075),
                ridgeFin(0.6, 0.88, -0.07),
                ridgeFin(0.32, 0.43, -0.07),
                pectoralFin(1),
                pectoralFin(-1));
    }

    private SurfacePatch body() {
        Material skin = hit -> {
            double sheen = Math.pow(
                    Math.max(0, hit.normal().dot(Shadows.SUN.minus(hit.sight()).unit())), 14);
            return species.skin(hit.v(), ShapingFunctions.cosine(hit.u())).plus(Vec3.grey(SHEEN * sheen));
        };
        return new SurfacePatch(
                13,
                24,
                skin,
                (u, v) -> at(
                        v,
                        halfDepth(v) * ShapingFunctions.cosine(u),
                        halfDepth(v) * WIDTH_TO_DEPTH * ShapingFunctions.sine(u)));
    }

    private SurfacePatch tail() {
        return new SurfacePatch(9, 4, species::fin, (u, v) -> {
            double spread = 2 * u - 1;
            double reach = 0.27 * (1 - species.fork() * (1 - Math.abs(spread)) - 0.12 * spread * spread);
            return at(
                    0.97 + v * reach, spread * ShapingFunctions.mix(halfDepth(1), 0.09 + 0.2 * species.depth(), v), 0);
        });
    }

    /** A swept fin on the back, or on the belly if its height is negative. */
    private SurfacePatch ridgeFin(double from, double to, double height) {
        return new SurfacePatch(10, 2, species::fin, (u, v) -> {
            double along = ShapingFunctions.mix(from, to, u);
            double outline = ShapingFunctions.ramp(-0.02, 0.2, u) * (1 - 0.6 * u * u * u);
            return at(along + 0.06 * v, Math.copySign(0.95 * halfDepth(along), height) + v * height * outline, 0);
        });
    }

    private SurfacePatch pectoralFin(int side) {
        double flare = 0.06 + 0.04 * ShapingFunctions.sine(stroke);
        // The fin is translucent, so it takes most of its colour from the flank behind it.
        Material membrane = hit -> species.skin(0.3, -0.2).mix(species.fin(hit), 0.35);
        return new SurfacePatch(
                4,
                2,
                membrane,
                (u, v) -> at(
                        0.28 + 0.14 * v * (1 - 0.4 * u),
                        -0.035 - v * (0.01 + 0.06 * u),
                        side * (halfDepth(0.28) * WIDTH_TO_DEPTH + v * flare)));
    }

    private double halfDepth(double along) {
        double bulge = Math.pow(Math.max(0, ShapingFunctions.sine(Math.pow(along, 0.78) / 2)), 0.85);
        return 0.47 * species.depth() * bulge + 0.04 * along * along * along;
    }

    /** A point on the fish, bent by a wave that grows as it runs from snout to tail. */
    private Vec3 at(double along, double up, double aside) {
        double bend = TAIL_SWEEP * (0.12 + along * along) * ShapingFunctions.sine(stroke - 0.75 * along);
        return pose.toWorld(aside + bend, up, 0.5 - along);
    }
}
