package org.secchi.simulator.sea;

import java.util.SplittableRandom;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Scene;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.Vec3;

/**
 * A wind sea as a sum of deep-water waves, seen from a ship under way. The frequency at which the ship meets each
 * wave is rounded to whole cycles per loop.
 */
final class Waves {
    private static final int COUNT = 96;
    private static final double LONGEST = 17;
    private static final double SHORTEST = 0.22;
    private static final double STEEPNESS = 0.027;
    private static final double GRAVITY = 9.81;

    /** Wave numbers are in crests per metre. */
    private record Wave(double length, double perX, double perZ, double amplitude, long cycles, double lead) {}

    private final Wave[] waves = new Wave[COUNT];

    Waves(Vec3 shipVelocity, SplittableRandom random) {
        double wind = random.nextDouble(-2.1, -1);
        for (int i = 0; i < COUNT; i++) {
            double length = LONGEST * Math.pow(SHORTEST / LONGEST, (double) i / COUNT);
            Vec3 crests = Vec3.bearing(wind + 0.8 * random.nextGaussian()).times(1 / length);
            double hertz = Math.sqrt(GRAVITY / (Math.TAU * length)) - crests.dot(shipVelocity);
            double amplitude = STEEPNESS * length / Math.TAU * (length > LONGEST / 2 ? 0.7 : 1);
            waves[i] = new Wave(
                    length,
                    crests.x(),
                    crests.z(),
                    amplitude,
                    Math.round(hertz * Scene.LOOP_SECONDS),
                    random.nextDouble());
        }
    }

    /** The height of the surface, without the waves shorter than {@code finest}. */
    double height(Vec3 place, double finest, LoopTime moment) {
        double height = 0;
        for (int i = 0; i < COUNT && waves[i].length > finest; i++) {
            Wave wave = waves[i];
            height += wave.amplitude
                    * ShapingFunctions.ramp(finest, 2 * finest, wave.length)
                    * ShapingFunctions.sine(phase(wave, place, moment));
        }
        return height;
    }

    /** The unit normal of the surface, without the waves shorter than {@code finest}. */
    Vec3 normal(Vec3 place, double finest, LoopTime moment) {
        double slopeX = 0;
        double slopeZ = 0;
        double perFinest = 1 / finest;
        for (int i = 0; i < COUNT && waves[i].length > finest; i++) {
            Wave wave = waves[i];
            double fade = wave.length < 2 * finest ? wave.length * perFinest - 1 : 1;
            double rise = Math.TAU * wave.amplitude * fade * ShapingFunctions.cosine(phase(wave, place, moment));
            slopeX += rise * wave.perX;
            slopeZ += rise * wave.perZ;
        }
        return new Vec3(-slopeX, 1, -slopeZ).unit();
    }

    private static double phase(Wave wave, Vec3 place, LoopTime moment) {
        return wave.perX * place.x() + wave.perZ * place.z() - wave.cycles * moment.phase() + wave.lead;
    }
}
