package org.secchi.testing;

import java.util.Random;

/** An endless, smooth, random pattern from −0.5 to 0.5, with more contrast in its larger features as a real view has. */
public final class Texture {
    private static final int SIDE = 256;

    private final float[] lattice = new float[SIDE * SIDE];
    private final double finest;

    /** The finest features are so many pixels across. */
    public Texture(long seed, double finest) {
        this.finest = finest;
        Random random = new Random(seed);
        for (int i = 0; i < lattice.length; i++) {
            lattice[i] = random.nextFloat() - 0.5f;
        }
    }

    public double at(double x, double y) {
        double u = x / finest;
        double v = y / finest;
        return 0.2 * octave(u, v) + 0.3 * octave(u / 2.7 + 50, v / 2.7) + 0.5 * octave(u / 7.3, v / 7.3 + 90);
    }

    private double octave(double u, double v) {
        int left = (int) Math.floor(u);
        int top = (int) Math.floor(v);
        double across = smooth(u - left);
        double upper = node(left, top) + across * (node(left + 1, top) - node(left, top));
        double lower = node(left, top + 1) + across * (node(left + 1, top + 1) - node(left, top + 1));
        return upper + smooth(v - top) * (lower - upper);
    }

    private float node(int x, int y) {
        return lattice[(y & (SIDE - 1)) * SIDE + (x & (SIDE - 1))];
    }

    private static double smooth(double share) {
        return share * share * (3 - 2 * share);
    }

    /** Whether a pixel is on a stroke of a line of print, which is 12 pixels high from {@code top} on. */
    public static boolean isPrint(int x, int y, int top) {
        int row = y - top;
        boolean stem = x % 10 < 2;
        boolean bar = x % 10 < 7 && row / 2 == x / 10 * 7 % 6;
        return row >= 0 && row < 12 && (stem || bar);
    }
}
