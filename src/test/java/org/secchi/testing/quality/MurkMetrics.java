package org.secchi.testing.quality;

import java.util.stream.IntStream;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;
import org.secchi.testing.RgbImage;

/** Measures of what an enhancement does to a murky picture, as docs/quality.md defines them. */
public final class MurkMetrics {
    private static final int BLOCK = 24;

    private MurkMetrics() {}

    /** A round white lamp over that share of the picture, a third of the way in from the left and from the top. */
    public static Frame withLamp(Frame view, double share) {
        Format format = view.format();
        return Frames.paint(format, (p, x, y) -> {
            int shiftX = p == 0 ? 0 : format.layout().shiftX();
            int shiftY = p == 0 ? 0 : format.layout().shiftY();
            boolean lit = fromLamp(format, share, x << shiftX, y << shiftY) < 0;
            return !lit
                    ? view.plane(p).get(x, y)
                    : p == 0 || format.layout() == Layout.RGB ? format.colour().white() : 128;
        });
    }

    private static double fromLamp(Format format, double share, int x, int y) {
        return Math.hypot(x - format.width() / 3.0, y - format.height() / 3.0)
                - Math.sqrt(share * format.width() * format.height() / Math.PI);
    }

    /** The mean absolute change of grey that such a lamp has made, from a twentieth of the width beyond its edge. */
    public static double movedByLamp(Frame without, Frame with, double share) {
        RgbImage before = new RgbImage(without);
        RgbImage after = new RgbImage(with);
        return before.mean(
                (x, y) -> fromLamp(with.format(), share, x, y) > before.width / 20.0,
                (x, y) -> Math.abs(after.grey(x, y) - before.grey(x, y)));
    }

    /** For each block of 24x24 pixels that has any contrast, the factor by which its grey's standard deviation has grown, sorted. */
    public static double[] blockGains(Frame in, Frame out) {
        RgbImage before = new RgbImage(in);
        RgbImage after = new RgbImage(out);
        int columns = before.width / BLOCK;
        return IntStream.range(0, columns * (before.height / BLOCK))
                .mapToDouble(block -> {
                    int left = block % columns * BLOCK;
                    int top = block / columns * BLOCK;
                    double was = deviation(before, left, top);
                    return was < 1.5 ? Double.NaN : deviation(after, left, top) / was;
                })
                .filter(gain -> !Double.isNaN(gain))
                .sorted()
                .toArray();
    }

    /** Of the means of 3x3 pixels, so that taking out noise does not count as a loss. */
    private static double deviation(RgbImage image, int left, int top) {
        double sum = 0;
        double squares = 0;
        int side = BLOCK / 3;
        for (int i = 0; i < side * side; i++) {
            int x = left + i % side * 3 + 1;
            int y = top + i / side * 3 + 1;
            double mean = (image.grey(x, y) + 8 * image.ring(x, y, 1)) / 9;
            sum += mean;
            squares += mean * mean;
        }
        return Math.sqrt(Math.max(0, squares - sum * sum / (side * side)) / (side * side));
    }
}
