package org.secchi.testing.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;

/** White specks that drift in straight lines over a clip. Sizes and speeds are for a width of 640 pixels, and scale with it. */
public enum StagedSnow {
    /** 150 sharp specks with a radius of 1 to 3 pixels, which move 7 to 17 pixels a frame at 30 frames a second. */
    FAST(1, 150, 1, 3, 210, 510, 0.5, 0.6, 0),
    /** 80 faint discs out of focus, with a radius of 2 to 4 pixels, which move 1.5 to 3 pixels in that time. */
    SLOW(2, 80, 2, 4, 45, 90, 1.2, 0.3, 0),
    /** 60 specks that the shutter draws out to a length of 7 to 14 pixels. */
    STREAKED(3, 60, 1, 2, 280, 560, 0.8, 0.45, 1.0 / 40);

    private final long seed;
    private final int count;
    private final double leastRadius;
    private final double greatestRadius;
    private final double leastSpeed;
    private final double greatestSpeed;
    private final double softness;
    private final double opacity;
    private final double exposure;

    StagedSnow(
            long seed,
            int count,
            double leastRadius,
            double greatestRadius,
            double leastSpeed,
            double greatestSpeed,
            double softness,
            double opacity,
            double exposure) {
        this.seed = seed;
        this.count = count;
        this.leastRadius = leastRadius;
        this.greatestRadius = greatestRadius;
        this.leastSpeed = leastSpeed;
        this.greatestSpeed = greatestSpeed;
        this.softness = softness;
        this.opacity = opacity;
        this.exposure = exposure;
    }

    public List<Frame> over(List<Frame> clip, double framesPerSecond) {
        List<Frame> snowy = new ArrayList<>();
        for (Frame frame : clip) {
            Format format = frame.format();
            Layout layout = format.layout();
            float[] cover = cover(format.width(), format.height(), snowy.size() / framesPerSecond);
            snowy.add(Frames.paint(format, (p, x, y) -> {
                boolean chroma = p > 0 && layout != Layout.RGB;
                int at = chroma
                        ? (y << layout.shiftY()) * format.width() + (x << layout.shiftX())
                        : y * format.width() + x;
                int level = frame.plane(p).get(x, y);
                return level
                        + Math.round(
                                cover[at] * ((chroma ? 128 : format.colour().white()) - level));
            }));
        }
        return snowy;
    }

    private float[] cover(int width, int height, double seconds) {
        float[] cover = new float[width * height];
        double scale = Math.max(width / 640.0, height / 360.0);
        Random random = new Random(seed);
        for (int i = 0; i < count; i++) {
            double angle = random.nextDouble(Math.TAU);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double speed = scale * random.nextDouble(leastSpeed, greatestSpeed);
            double radius = scale * random.nextDouble(leastRadius, greatestRadius);
            double peak = opacity * random.nextDouble(0.5, 1.5);
            double x = wrapped(random.nextDouble(width) + cos * speed * seconds, width);
            double y = wrapped(random.nextDouble(height) + sin * speed * seconds, height);
            double length = speed * exposure;
            int reach = (int) (radius + length + scale * softness + 1);
            for (int row = Math.max(0, (int) y - reach); row <= Math.min(height - 1, y + reach); row++) {
                for (int column = Math.max(0, (int) x - reach); column <= Math.min(width - 1, x + reach); column++) {
                    double along = Math.clamp((column - x) * cos + (row - y) * sin, 0, length);
                    double distance = Math.hypot(column - x - along * cos, row - y - along * sin);
                    double share = peak * Math.clamp(0.5 + (radius - distance) / (2 * scale * softness), 0, 1);
                    cover[row * width + column] = (float) Math.max(cover[row * width + column], share);
                }
            }
        }
        return cover;
    }

    private static double wrapped(double place, int size) {
        return place - size * Math.floor(place / size);
    }
}
