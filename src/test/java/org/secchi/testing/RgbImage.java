package org.secchi.testing;

import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/** A frame as R, G and B, for measuring. */
public final class RgbImage {
    public final int width;
    public final int height;
    private final byte[] rgb;

    /** A value computed for one pixel. */
    public interface Field {
        double at(int x, int y);
    }

    /** A part of a picture, of any shape. */
    public interface PixelMask {
        boolean has(int x, int y);

        static PixelMask of(Region region) {
            return (x, y) -> x >= region.x() && x < region.right() && y >= region.y() && y < region.bottom();
        }
    }

    public static final PixelMask ALL = (_, _) -> true;

    public RgbImage(Frame frame) {
        width = frame.format().width();
        height = frame.format().height();
        rgb = Frames.bytes(Frames.toRgb(frame));
    }

    /** Beyond an edge, the edge repeats. */
    public int level(int channel, int x, int y) {
        return rgb[(channel * height + Math.clamp(y, 0, height - 1)) * width + Math.clamp(x, 0, width - 1)] & 0xFF;
    }

    public double grey(int x, int y) {
        return 0.298936 * level(0, x, y) + 0.587043 * level(1, x, y) + 0.114021 * level(2, x, y);
    }

    /** How far red (channel 0) or blue (2) lies above green. */
    public int aboveGreen(int channel, int x, int y) {
        return level(channel, x, y) - level(1, x, y);
    }

    /** The mean grey of the eight pixels at this distance. */
    public double ring(int x, int y, int distance) {
        double sum = -grey(x, y);
        for (int i = 0; i < 9; i++) {
            sum += grey(x + (i % 3 - 1) * distance, y + (i / 3 - 1) * distance);
        }
        return sum / 8;
    }

    /** NaN if the part is empty. */
    public double mean(PixelMask part, Field field) {
        double sum = 0;
        int count = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (part.has(x, y)) {
                    sum += field.at(x, y);
                    count++;
                }
            }
        }
        return sum / count;
    }

    public double share(PixelMask part) {
        return mean(ALL, (x, y) -> part.has(x, y) ? 1 : 0);
    }

    public double deviation(PixelMask part, Field field) {
        double mean = mean(part, field);
        return Math.sqrt(mean(part, (x, y) -> Math.pow(field.at(x, y) - mean, 2)));
    }

    /** The PSNR of a part to the other picture, in which the same pixels lie so far to the right and down. */
    public double psnr(PixelMask part, RgbImage other, int right, int down) {
        double error = mean(part, (x, y) -> {
            int squares = 0;
            for (int c = 0; c < 3; c++) {
                int difference = level(c, x, y) - other.level(c, x + right, y + down);
                squares += difference * difference;
            }
            return squares / 3.0;
        });
        return 10 * Math.log10(255 * 255 / error);
    }
}
