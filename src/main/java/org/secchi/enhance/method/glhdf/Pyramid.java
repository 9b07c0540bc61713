package org.secchi.enhance.method.glhdf;

import org.secchi.enhance.grade.Grid;

/** Multi-scale fusion of two pictures (Burt and Adelson 1983): each band of detail is blended at its own resolution. */
final class Pyramid {

    private Pyramid() {}

    /** {@code weight} is the share of {@code b} at each pixel. */
    static Grid fuse(Grid a, Grid b, Grid weight, int levels) {
        if (levels == 1) {
            return a.derive(i -> blend(a.get(i), b.get(i), weight.get(i)));
        }
        Grid smallA = reduce(a);
        Grid smallB = reduce(b);
        Grid baseA = expand(smallA, a);
        Grid baseB = expand(smallB, a);
        Grid fusedBase = expand(fuse(smallA, smallB, reduce(weight), levels - 1), a);
        return a.derive(i -> fusedBase.get(i) + blend(a.get(i) - baseA.get(i), b.get(i) - baseB.get(i), weight.get(i)));
    }

    private static float blend(float a, float b, float weight) {
        return a + weight * (b - a);
    }

    private static Grid reduce(Grid fine) {
        Grid blurred = Blur.BINOMIAL.of(fine);
        Grid coarse = new Grid(Math.ceilDiv(fine.width(), 2), Math.ceilDiv(fine.height(), 2));
        for (int y = 0; y < coarse.height(); y++) {
            for (int x = 0; x < coarse.width(); x++) {
                coarse.set(x, y, blurred.get(2 * x, 2 * y));
            }
        }
        return coarse;
    }

    /** The binomial filter again, over the coarse samples at every second position. */
    private static Grid expand(Grid coarse, Grid shape) {
        Grid fine = new Grid(shape.width(), shape.height());
        for (int y = 0; y < fine.height(); y++) {
            for (int x = 0; x < fine.width(); x++) {
                float above = across(coarse, x, y / 2 - 1);
                float here = across(coarse, x, y / 2);
                fine.set(x, y, between(above, here, across(coarse, x, y / 2 + 1), y));
            }
        }
        return fine;
    }

    private static float across(Grid coarse, int x, int row) {
        return between(
                coarse.mirrored(x / 2 - 1, row), coarse.mirrored(x / 2, row), coarse.mirrored(x / 2 + 1, row), x);
    }

    private static float between(float before, float here, float after, int position) {
        return position % 2 == 0 ? (before + 6 * here + after) / 8 : (here + after) / 2;
    }
}
