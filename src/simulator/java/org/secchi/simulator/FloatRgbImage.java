package org.secchi.simulator;

/** A grid of three floating-point channels. */
public final class FloatRgbImage {
    private final int width;
    private final int height;
    private final float[] values;

    public FloatRgbImage(int width, int height) {
        this.width = width;
        this.height = height;
        values = new float[3 * width * height];
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public Vec3 get(int x, int y) {
        int i = 3 * (y * width + x);
        return new Vec3(values[i], values[i + 1], values[i + 2]);
    }

    public void set(int x, int y, Vec3 value) {
        int i = 3 * (y * width + x);
        values[i] = (float) value.x();
        values[i + 1] = (float) value.y();
        values[i + 2] = (float) value.z();
    }

    /** Interpolates one channel between pixel centres. The image repeats like a tile. */
    public double sample(double x, double y, int channel) {
        double column = Math.floor(x - 0.5);
        double row = Math.floor(y - 0.5);
        int left = Math.floorMod((int) column, width);
        int top = Math.floorMod((int) row, height);
        int right = left + 1 == width ? 0 : left + 1;
        int bottom = top + 1 == height ? 0 : top + 1;
        return ShapingFunctions.mix(
                ShapingFunctions.mix(
                        values[3 * (top * width + left) + channel],
                        values[3 * (top * width + right) + channel],
                        x - 0.5 - column),
                ShapingFunctions.mix(
                        values[3 * (bottom * width + left) + channel],
                        values[3 * (bottom * width + right) + channel],
                        x - 0.5 - column),
                y - 0.5 - row);
    }

    /** A copy under a tent blur, made of two box blurs of the given radius. */
    public FloatRgbImage blurred(int radius) {
        return boxedAndTransposed(radius)
                .boxedAndTransposed(radius)
                .boxedAndTransposed(radius)
                .boxedAndTransposed(radius);
    }

    private FloatRgbImage boxedAndTransposed(int radius) {
        FloatRgbImage result = new FloatRgbImage(height, width);
        double weight = 1.0 / (2 * radius + 1);
        for (int y = 0; y < height; y++) {
            for (int channel = 0; channel < 3; channel++) {
                int row = 3 * y * width + channel;
                double sum = 0;
                for (int x = -radius; x <= radius; x++) {
                    sum += values[row + 3 * Math.clamp(x, 0, width - 1)];
                }
                for (int x = 0; x < width; x++) {
                    result.values[3 * (x * height + y) + channel] = (float) (sum * weight);
                    sum += values[row + 3 * Math.min(x + radius + 1, width - 1)];
                    sum -= values[row + 3 * Math.max(x - radius, 0)];
                }
            }
        }
        return result;
    }
}
