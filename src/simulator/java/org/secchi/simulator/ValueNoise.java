package org.secchi.simulator;

import java.util.SplittableRandom;

/** Seeded value noise in three dimensions, between -1 and 1. */
public final class ValueNoise {
    /** The noise repeats after this many units along each axis. */
    public static final int PERIOD = 32;

    private static final int WRAP = PERIOD - 1;

    private final float[] lattice = new float[PERIOD * PERIOD * PERIOD];

    public ValueNoise(SplittableRandom random) {
        for (int i = 0; i < lattice.length; i++) {
            lattice[i] = random.nextFloat(-1, 1);
        }
    }

    public double at(double x, double y, double z) {
        double cellX = Math.floor(x);
        double cellY = Math.floor(y);
        double cellZ = Math.floor(z);
        int i = (int) cellX;
        int j = (int) cellY;
        int k = (int) cellZ;
        double alongX = ease(x - cellX);
        double alongY = ease(y - cellY);
        double near = ShapingFunctions.mix(edge(i, j, k, alongX), edge(i, j + 1, k, alongX), alongY);
        double far = ShapingFunctions.mix(edge(i, j, k + 1, alongX), edge(i, j + 1, k + 1, alongX), alongY);
        return ShapingFunctions.mix(near, far, ease(z - cellZ));
    }

    /** Noise with features about {@code size} across, on a tilted lattice so that no rows show on level ground. */
    public double at(Vec3 point, double size) {
        double x = point.x() / size;
        double y = point.y() / size;
        double z = point.z() / size;
        return at(0.8 * y + 0.6 * z, -0.8 * x + 0.36 * y - 0.48 * z, -0.6 * x - 0.48 * y + 0.64 * z);
    }

    /** Octaves from {@code size} down. They fade out as they near {@code finest}, where they would shimmer. */
    public double fractal(Vec3 point, double size, double finest, double persistence) {
        double sum = 0;
        double weight = 0.6;
        for (double octave = size; octave > finest; octave *= 0.43) {
            sum += weight * ShapingFunctions.ramp(finest, 2 * finest, octave) * at(point, octave);
            weight *= persistence;
        }
        return sum;
    }

    private double edge(int i, int j, int k, double along) {
        int row = ((k & WRAP) * PERIOD + (j & WRAP)) * PERIOD;
        return ShapingFunctions.mix(lattice[row + (i & WRAP)], lattice[row + ((i + 1) & WRAP)], along);
    }

    private static double ease(double t) {
        return t * t * (3 - 2 * t);
    }
}
