package org.secchi.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A camera's lens and sensor. Noise levels are standard deviations, as shares of full scale in linear light.
 *
 * @param softness the share of the light that the lens spreads over neighbouring pixels
 * @param vignetting the share of the light lost in the corners
 * @param shotNoise photon noise at full scale; it falls with the square root of the light
 * @param columnNoise the fixed offsets of the columns' amplifiers
 */
public record Sensor(double softness, double vignetting, double shotNoise, double columnNoise, boolean monochrome) {
    public static final Sensor COLOUR = new Sensor(0.35, 0.16, 0.009, 0, false);
    public static final Sensor IN_SILT = new Sensor(0.35, 0.02, 0.011, 0, false);
    public static final Sensor IN_LAMPLIGHT = new Sensor(0.35, 0.55, 0.005, 0, false);
    public static final Sensor THERMAL = new Sensor(0.7, 0.025, 0.005, 0.0009, true);

    private static final int TRANSFER_STEPS = 1 << 14;
    private static final byte[] SRGB = new byte[TRANSFER_STEPS + 1];

    static {
        for (int i = 0; i < SRGB.length; i++) {
            double light = (double) i / TRANSFER_STEPS;
            double signal = light < 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
            SRGB[i] = (byte) Math.round(255 * signal);
        }
    }

    /** What a flawless camera would record, as packed RGB. */
    static byte[] ideal(FloatRgbImage light) {
        byte[] rgb = new byte[3 * light.width() * light.height()];
        for (int i = 0; i < rgb.length; i += 3) {
            Vec3 colour = light.get(i / 3 % light.width(), i / 3 / light.width());
            rgb[i] = encode(colour.x());
            rgb[i + 1] = encode(colour.y());
            rgb[i + 2] = encode(colour.z());
        }
        return rgb;
    }

    /** What this camera records, as packed RGB. The seed fixes the columns; with the moment it fixes the grain. */
    public byte[] capture(FloatRgbImage light, long seed, LoopTime moment) {
        int width = light.width();
        int height = light.height();
        SplittableRandom fixed = new SplittableRandom(seed);
        SplittableRandom grain = new SplittableRandom(fixed.nextLong() + Double.doubleToLongBits(moment.phase()));
        FloatRgbImage spread = light.blurred(1);
        FloatRgbImage signal = new FloatRgbImage(width, height);
        double[] columnOffsets = new double[width];
        Arrays.setAll(columnOffsets, _ -> columnNoise * fixed.nextGaussian());
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double across = 2.0 * x / width - 1;
                double down = 2.0 * y / height - 1;
                Vec3 colour = light.get(x, y)
                        .mix(spread.get(x, y), softness)
                        .times(1 - vignetting * (across * across + down * down) / 2)
                        .plus(Vec3.grey(columnOffsets[x]));
                signal.set(x, y, withShotNoise(colour, grain));
            }
        }
        return ideal(signal);
    }

    private Vec3 withShotNoise(Vec3 colour, SplittableRandom grain) {
        return monochrome
                ? Vec3.grey(withShotNoise(colour.y(), grain))
                : new Vec3(
                        withShotNoise(colour.x(), grain),
                        withShotNoise(colour.y(), grain),
                        withShotNoise(colour.z(), grain));
    }

    private double withShotNoise(double light, SplittableRandom grain) {
        return light + shotNoise * Math.sqrt(Math.abs(light)) * grain.nextGaussian();
    }

    private static byte encode(double light) {
        return SRGB[Math.clamp(Math.round(light * TRANSFER_STEPS), 0, TRANSFER_STEPS)];
    }
}
