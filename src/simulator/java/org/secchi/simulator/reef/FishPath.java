package org.secchi.simulator.reef;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Pose;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.TargetBox;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.WorldSnapshot;

/**
 * Identical fish, evenly spaced around an ellipse. In one loop each reaches the place of the one ahead, so the picture
 * repeats although no fish has to turn back.
 */
record FishPath(
        FishSpecies species, double size, int count, Vec3 centre, double halfWidth, double halfDepth, double start) {
    private static final int TAIL_BEATS_PER_LOOP = 17;
    private static final double CLEARANCE = 0.15;

    /** A school in mid-water, and a few fish nearer the camera and the bottom. */
    static List<FishPath> populate(Habitat habitat, List<SurfacePatch> obstacles, SplittableRandom random) {
        List<FishPath> circuits = new ArrayList<>();
        double eye = habitat.altitude();
        for (int i = 0; i < 9; i++) {
            Vec3 centre = new Vec3(
                    random.nextDouble(-0.6, 0.6), eye + random.nextDouble(-0.1, 0.6), random.nextDouble(4.6, 6));
            circuits.add(new FishPath(
                    habitat.schooling(), random.nextDouble(0.8, 1.15), 5, centre, 3.6, 1.4, random.nextDouble(0.55)));
        }
        for (int i = 0; i < 4; i++) {
            FishSpecies species = habitat.solitary().get(i % habitat.solitary().size());
            Vec3 centre = new Vec3(random.nextDouble(-0.5, 0.5), eye - 0.55 + 0.17 * i, 2 + 0.5 * i);
            // A negative width reverses the direction of travel.
            double halfWidth = random.nextDouble(0.9, 1.4) * (i < 2 ? -1 : 1);
            circuits.add(new FishPath(
                    species, random.nextDouble(0.85, 1.1), 2, centre, halfWidth, 0.5, random.nextDouble()));
        }
        return circuits.stream().map(circuit -> circuit.liftedOver(obstacles)).toList();
    }

    /** This path, raised as far as it must be for its fish not to swim through anything. */
    private FishPath liftedOver(List<SurfacePatch> obstacles) {
        double highest = obstacles.stream()
                .flatMap(SurfacePatch::points)
                .filter(this::isBelowPath)
                .mapToDouble(Vec3::y)
                .max()
                .orElse(0);
        Vec3 lifted = new Vec3(centre.x(), Math.max(centre.y(), highest + CLEARANCE), centre.z());
        return new FishPath(species, size, count, lifted, halfWidth, halfDepth, start);
    }

    private boolean isBelowPath(Vec3 point) {
        double across = (point.x() - centre.x()) / halfWidth;
        double along = (point.z() - centre.z()) / halfDepth;
        return Math.abs(Math.sqrt(across * across + along * along) - 1) * halfDepth < CLEARANCE / 3;
    }

    List<WorldSnapshot.TargetModel> swim(LoopTime moment) {
        return IntStream.range(0, count)
                .mapToObj(i -> fishAt(start + i + moment.phase()))
                .toList();
    }

    private WorldSnapshot.TargetModel fishAt(double loops) {
        Vec3 place = placeAt(loops);
        Vec3 heading = placeAt(loops + 0.02).minus(placeAt(loops - 0.02));
        Pose pose =
                Pose.facing(place, heading, 0.12 * Math.sin(Math.TAU * loops)).scaled(size * species.length());
        // Beats differ with size, so that a school does not swim in step.
        long beats = Math.round(TAIL_BEATS_PER_LOOP / size);
        return new WorldSnapshot.TargetModel(TargetBox.Kind.FISH, new Fish(species, pose, beats * loops).patches());
    }

    private Vec3 placeAt(double loops) {
        double dash = 0.025 * Math.sin(Math.TAU * (2 * loops + 5 * start));
        double angle = Math.TAU * (loops + dash) / count;
        double rise = 0.09 * Math.sin(2 * angle + 20 * start);
        return centre.plus(new Vec3(halfWidth * Math.cos(angle), rise, halfDepth * Math.sin(angle)));
    }
}
