package org.secchi.metric;

import org.secchi.frame.MatrixRow;

/** Converts to CIELAB. The matrix takes linear RGB to X, Y and Z relative to the white point. */
record Lab(MatrixRow x, MatrixRow y, MatrixRow z) {
    record Point(double lightness, double a, double b) {}

    /** Converts an sRGB level from 0 to 255 to linear light. */
    static double linear(double level) {
        double share = level / 255;
        return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    }

    Point of(double red, double green, double blue) {
        double fx = compress(x.of(red, green, blue));
        double fy = compress(y.of(red, green, blue));
        double fz = compress(z.of(red, green, blue));
        return new Point(116 * fy - 16, 500 * (fx - fy), 200 * (fy - fz));
    }

    private static double compress(double share) {
        return share > 0.008856 ? Math.cbrt(share) : (903.3 * share + 16) / 116;
    }
}
