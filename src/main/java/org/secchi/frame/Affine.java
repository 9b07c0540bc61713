package org.secchi.frame;

/**
 * Maps the points of one picture to another. Coordinates start at the top left corner, so the first pixel's centre is at
 * 0.5, 0.5.
 */
public record Affine(double xx, double xy, double x0, double yx, double yy, double y0) {
    public static final Affine IDENTITY = new Affine(1, 0, 0, 0, 1, 0);

    public double x(double x, double y) {
        return xx * x + xy * y + x0;
    }

    public double y(double x, double y) {
        return yx * x + yy * y + y0;
    }

    public Affine inverse() {
        double determinant = xx * yy - xy * yx;
        return new Affine(
                yy / determinant,
                -xy / determinant,
                (xy * y0 - yy * x0) / determinant,
                -yx / determinant,
                xx / determinant,
                (yx * x0 - xx * y0) / determinant);
    }

    /** The same mapping, followed by a scaling. */
    public Affine thenScaled(double factorX, double factorY) {
        return new Affine(xx * factorX, xy * factorX, x0 * factorX, yx * factorY, yy * factorY, y0 * factorY);
    }

    /** The same mapping between the pictures' chroma planes. */
    public Affine forChroma(Layout layout) {
        double across = 1 << layout.shiftX();
        double down = 1 << layout.shiftY();
        return new Affine(xx, xy * down / across, x0 / across, yx * across / down, yy, y0 / down);
    }
}
