package org.secchi.testing.quality;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;
import org.secchi.testing.RgbImage;

/** What a camera or a recorder lays over a picture. */
public enum CameraOverlay {
    /** Black bars on all four sides, which make the frame larger. */
    BARS,
    /** A round port with a soft rim, which hides the corners. */
    PORT,
    /** Two lines of white letters with black shadows, at the top and at the bottom. */
    TEXT;

    /** How far the picture is moved to the right and down. */
    public int margin(Format format) {
        return this == BARS ? format.height() / 16 * 2 : 0;
    }

    public Frame on(Frame frame) {
        Format format = frame.format();
        int margin = margin(format);
        Format whole =
                new Format(format.width() + 2 * margin, format.height() + 2 * margin, format.layout(), format.colour());
        boolean rgb = format.layout() == Layout.RGB;
        return Frames.paint(whole, (p, column, row) -> {
            int shiftX = p == 0 ? 0 : format.layout().shiftX();
            int shiftY = p == 0 ? 0 : format.layout().shiftY();
            int x = (column << shiftX) - margin;
            int y = (row << shiftY) - margin;
            int ink = p > 0 && !rgb
                    ? 128
                    : isWhite(format, x, y)
                            ? format.colour().white()
                            : format.colour().black();
            double cover = cover(format, x, y);
            return cover == 1
                    ? ink
                    : (int) Math.round(Levels.mix(frame.plane(p).get(x >> shiftX, y >> shiftY), ink, cover));
        });
    }

    /** From 0 where the picture shows to 1 where it is hidden, at a place in the picture. */
    public double cover(Format format, int x, int y) {
        return switch (this) {
            case BARS -> x < 0 || y < 0 || x >= format.width() || y >= format.height() ? 1 : 0;
            case PORT ->
                Levels.ramp(
                        Math.hypot(x - format.width() / 2.0, y - format.height() / 2.0)
                                / Math.hypot(format.width(), format.height()),
                        0.44,
                        0.455);
            case TEXT -> isWhite(format, x, y) || isWhite(format, x - dot(format) / 2, y - dot(format) / 2) ? 1 : 0;
        };
    }

    /** The letters are random patterns of 3x5 dots. */
    public boolean isWhite(Format format, int x, int y) {
        int across = Math.floorDiv(x, dot(format)) - 4;
        int down = Math.floorDiv(y, dot(format)) - 4;
        int line = down < 5 ? down : down - (format.height() / dot(format) - 14);
        return this == TEXT
                && across >= 0
                && x < format.width() * 0.7
                && line >= 0
                && line < 5
                && across % 4 < 3
                && new SplittableRandom(across * 1000L + down).nextInt(5) < 3;
    }

    private static int dot(Format format) {
        return Math.max(1, format.height() / 270) * 2;
    }

    /** The PSNR between a method's results with and without the overlay, away from it. */
    public double agreement(UnaryOperator<Frame> method, Frame frame) {
        Format format = frame.format();
        RgbImage.PixelMask clear = (x, y) -> cover(format, x, y) + cover(format, x & ~1, y & ~1) == 0;
        return new RgbImage(method.apply(frame))
                .psnr(clear, new RgbImage(method.apply(on(frame))), margin(format), margin(format));
    }
}
