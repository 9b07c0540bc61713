package org.secchi.testing.quality;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.simulator.Scene;
import org.secchi.simulator.SimulatedFrame;
import org.secchi.testing.Frames;
import org.secchi.testing.RgbImage;

/** Scenes that each provoke one fault, with their ground truth. All are video of the same size. */
public final class FaultScenes {
    public static final int WIDTH = 480;
    public static final int HEIGHT = 270;
    public static final Format FORMAT = Format.ofUsualVideo(WIDTH, HEIGHT);

    /** Above this row lies open water or sky, and below it the seabed or the sea. */
    public static final int HORIZON = 110;

    public static final RgbImage.PixelMask ABOVE = (_, y) -> y < HORIZON - 4;
    public static final RgbImage.PixelMask BELOW = (_, y) -> y > HORIZON + 4;
    public static final Region BOAT = new Region(300, HORIZON - 4, 10, 4);

    /** The simulator's reef with no water in the way. */
    private static final SimulatedFrame REEF = new Scene(Scene.Kind.REEF_BLUE, 3, WIDTH, HEIGHT).render(1);

    private FaultScenes() {}

    /** A level of red, green or blue at a place. */
    public interface ChannelLevel {
        double at(int channel, int x, int y);
    }

    /** What a camera makes of it, with noise of this standard deviation. */
    public static Frame film(ChannelLevel light, double noise, long seed) {
        Random random = new Random(seed);
        double[] grain = DoubleStream.generate(random::nextGaussian)
                .limit(WIDTH * HEIGHT)
                .toArray();
        Frame rgb = Frames.paint(new Format(WIDTH, HEIGHT, Layout.RGB, ColourSpace.FULL), (c, x, y) ->
                (int) Math.round(light.at(c, x, y) + noise * grain[y * WIDTH + x]));
        return Frames.convert(rgb, FORMAT);
    }

    public static ChannelLevel of(byte[] packed) {
        return (c, x, y) -> packed[3 * (y * WIDTH + x) + c] & 0xFF;
    }

    /** The seabed in white light. The reef's lower part is mirrored to fill the frame. */
    public static double seabed(int channel, int x, int y) {
        return of(REEF.clear()).at(channel, x, y < HORIZON ? 2 * HORIZON - y : y);
    }

    /** Open water of this colour, lit from above, over a seabed that fades into it. Red is lost first. */
    public static ChannelLevel water(int red, int green, int blue) {
        int[] veil = {red, green, blue};
        return (c, x, y) -> {
            double near = 0.6 * Levels.ramp(y, HORIZON - 4, HEIGHT);
            double seen = seabed(c, x, y) * (c == 0 ? 0.35 : veil[c] / 150.0);
            return Levels.mix(veil[c] * (1.1 - 0.2 * y / HEIGHT), seen, near);
        };
    }

    /** A lamp's pool on the seabed under black water. */
    public static ChannelLevel lamp(double brightness) {
        double[] colour = {0.8, 1, 0.85};
        return (c, x, y) -> 8 + brightness * pool(x, y) * colour[c] * (60 + 0.6 * seabed(c, x, y));
    }

    /** The lamp's light, from 0 to 1. */
    public static double pool(int x, int y) {
        return Levels.ramp(y, HORIZON - 4, HORIZON + 50)
                / (1 + Math.pow(Math.hypot((x - 240) / 150.0, (y - 220) / 110.0), 3));
    }

    /** Specks of 2x2 pixels, all over the picture. */
    public static boolean isSpeck(int x, int y) {
        return new SplittableRandom(x / 2 * 1000L + y / 2).nextInt(250) == 0;
    }

    public static ChannelLevel withSnow(ChannelLevel light) {
        return (c, x, y) -> light.at(c, x, y) + (isSpeck(x, y) ? 35 : 0);
    }

    /** Waves under a cloudy sky, about these two levels, with a faint dark boat on the horizon. */
    public static ChannelLevel sea(int sea, int sky) {
        double[] seaColour = {0.85, 1, 1.12};
        double[] skyColour = {0.95, 1, 1.05};
        return (c, x, y) -> {
            double clouds = 5 * Math.sin(x * Math.TAU / 160 + y / 9.0) + 3 * Math.sin(x * Math.TAU / 60 - y / 5.0);
            double waves = 6 * Math.sin(y / 1.7 + 3 * Math.sin(x * Math.TAU / 120))
                    + 4 * Math.sin(y / 2.9 + x * Math.TAU / 80);
            double boat = RgbImage.PixelMask.of(BOAT).has(x, y) ? -16 : 0;
            return y < HORIZON ? skyColour[c] * (sky + clouds + boat) : seaColour[c] * (sea + waves);
        };
    }

    /** The seabed through a grey haze that thickens from the bottom of the picture to the top. */
    public static ChannelLevel haze() {
        return (c, x, y) -> Levels.mix(150, seabed(c, x, y), 0.12 + 0.8 * Math.pow((double) y / HEIGHT, 2));
    }

    /** With the blotches that a codec makes of colour noise: blocks of 16 pixels, a level or so off. */
    public static Frame withBlotches(Frame frame) {
        return Frames.paint(
                FORMAT,
                (p, x, y) -> frame.plane(p).get(x, y)
                        + (p == 0 ? 0 : new SplittableRandom(p * 1_000_000L + x / 8 * 1000L + y / 8).nextInt(-1, 2)));
    }
}
