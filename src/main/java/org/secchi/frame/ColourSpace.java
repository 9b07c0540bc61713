package org.secchi.frame;

import java.util.List;

/** Describes what a frame's stored levels mean: the YUV matrix, and whether they use the full range of 0 to 255. */
public record ColourSpace(Matrix matrix, boolean fullRange) {
    /** Full range with the BT.601 matrix: RGB frames, grey pictures and JPEG. */
    public static final ColourSpace FULL = new ColourSpace(Matrix.BT601, true);

    /** The weight of each primary in luma. */
    public enum Matrix {
        BT601(0.299, 0.114),
        BT709(0.2126, 0.0722),
        BT2020(0.2627, 0.0593);

        private final double red;
        private final double blue;

        Matrix(double red, double blue) {
            this.red = red;
            this.blue = blue;
        }

        public double red() {
            return red;
        }

        public double green() {
            return 1 - red - blue;
        }

        public double blue() {
            return blue;
        }
    }

    public int black() {
        return fullRange ? 0 : 16;
    }

    public int white() {
        return fullRange ? 255 : 235;
    }

    /** The matrix rows that give R, G and B, from 0 to 255, from the stored Y, Cb and Cr. */
    public List<MatrixRow> toRgb() {
        double luma = 255.0 / (white() - black());
        double cb = 2 * (1 - matrix.blue()) / chromaScale();
        double cr = 2 * (1 - matrix.red()) / chromaScale();
        return List.of(
                fromYuv(luma, 0, cr),
                fromYuv(luma, -cb * matrix.blue() / matrix.green(), -cr * matrix.red() / matrix.green()),
                fromYuv(luma, cb, 0));
    }

    /** The matrix rows that give the stored Y, Cb and Cr from R, G and B of 0 to 255. */
    public List<MatrixRow> toYuv() {
        double luma = (white() - black()) / 255.0;
        double cb = chromaScale() / (2 * (1 - matrix.blue()));
        double cr = chromaScale() / (2 * (1 - matrix.red()));
        return List.of(
                new MatrixRow(luma * matrix.red(), luma * matrix.green(), luma * matrix.blue(), black()),
                new MatrixRow(-cb * matrix.red(), -cb * matrix.green(), cb * (1 - matrix.blue()), 128),
                new MatrixRow(cr * (1 - matrix.red()), -cr * matrix.green(), -cr * matrix.blue(), 128));
    }

    private MatrixRow fromYuv(double luma, double cb, double cr) {
        return new MatrixRow(luma, cb, cr, -luma * black() - 128 * (cb + cr));
    }

    private double chromaScale() {
        return fullRange ? 1 : 224.0 / 255;
    }
}
