package org.secchi.simulator.sea;

import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Pose;
import org.secchi.simulator.Scene;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;

/**
 * What a boat does to the water around it.
 *
 * @param track the boat's place and course, level on the sea
 */
record Wake(Pose track, ValueNoise noise, LoopTime moment) {
    /** The tangent of Kelvin's angle, at which a wake's arms spread. */
    private static final double SPREAD = 0.354;

    private static final double LENGTH = 70;

    /** The share of the surface that is white. */
    double foam(Vec3 point) {
        Vec3 local = track.toLocal(point);
        double aft = Boat.LENGTH / 2 - local.z();
        if (aft < 0 || aft > LENGTH) {
            return 0;
        }
        double bowWave = ShapingFunctions.ramp(0, 0.6, aft)
                * Math.exp(-aft / 11)
                * ShapingFunctions.bell(offArm(local), 0.7 + 0.06 * aft);
        double wash = ShapingFunctions.ramp(6, 8, aft)
                * Math.exp(-aft / 50)
                * ShapingFunctions.bell(local.x(), 1.2 + 0.06 * aft);
        double churn = 1.35 * Math.max(bowWave, wash);
        return ShapingFunctions.ramp(0.15, 1.3, churn * (1 + 1.1 * froth(local)));
    }

    /** The height of the bow wave and of the churned water astern, in metres. */
    double height(Vec3 point) {
        Vec3 local = track.toLocal(point);
        double aft = Boat.LENGTH / 2 - local.z();
        if (aft < 0 || aft > LENGTH) {
            return 0;
        }
        double bowWave = ShapingFunctions.ramp(0, 1.2, aft)
                * (0.3 * Math.exp(-aft / 4) + 0.16 * Math.exp(-aft / 25))
                * ShapingFunctions.bell(offArm(local), 0.8);
        double sternWave =
                0.3 * ShapingFunctions.bell(aft - Boat.LENGTH - 2, 2) * ShapingFunctions.bell(local.x(), 1.3);
        return (bowWave + sternWave) * (1 + 0.6 * froth(local));
    }

    /** How much of a mirrored ray the boat blocks, taking the boat as an upright board along its keel. */
    double reflection(Vec3 point, Vec3 mirrored) {
        Vec3 local = track.toLocal(point);
        double reach = -local.x() / mirrored.dot(track.right());
        if (!(reach > 0 && reach < LENGTH)) {
            return 0;
        }
        double along = local.z() + reach * mirrored.dot(track.ahead());
        return ShapingFunctions.ramp(0.55, 0.42, Math.abs(along) / Boat.LENGTH)
                * ShapingFunctions.ramp(2.2, 1, reach * mirrored.y());
    }

    private static double offArm(Vec3 local) {
        double aft = Boat.LENGTH / 2 - local.z();
        return Math.abs(local.x()) - SPREAD * 0.7 * aft - 0.8 * ShapingFunctions.ramp(0, 2, aft);
    }

    /** Noise that streams astern with the water, by a whole number of its periods in a loop. */
    private double froth(Vec3 local) {
        double along = ValueNoise.PERIOD * (local.z() / (Sea.SPEED * Scene.LOOP_SECONDS) + moment.phase());
        return 0.6 * noise.at(local.x(), 0, along)
                + 0.5 * noise.at(2.5 * local.x(), 7, 3 * along)
                + 0.3 * noise.at(5 * local.x(), 13, 7 * along);
    }
}
