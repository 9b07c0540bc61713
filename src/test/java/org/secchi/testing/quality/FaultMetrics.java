package org.secchi.testing.quality;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.secchi.frame.Frame;
import org.secchi.testing.RgbImage;

/** What an enhancement did to a picture, in the terms of docs/quality.md. A measure that does not apply is NaN. */
public record FaultMetrics(RgbImage in, RgbImage out) {
    private static final double LEAST_SHARE = 0.01;

    public static FaultMetrics of(UnaryOperator<Frame> method, Frame frame) {
        return new FaultMetrics(new RgbImage(frame), new RgbImage(method.apply(frame)));
    }

    /** How many levels black water rose: the pixels that, like those around them, are at 16 or darker. */
    public double blackLift() {
        int far = in.height / 40;
        RgbImage.PixelMask black =
                (x, y) -> in.grey(x, y) <= 16 && in.ring(x, y, far) <= 16 && in.ring(x, y, 2 * far) <= 16;
        return in.share(black) < LEAST_SHARE ? Double.NaN : in.mean(black, (x, y) -> out.grey(x, y) - in.grey(x, y));
    }

    /** The share of the picture that has red and blue 8 levels above green, and had neither above it. */
    public double newViolet() {
        return in.share((x, y) -> Math.max(in.aboveGreen(0, x, y), Math.min(0, in.aboveGreen(2, x, y))) < 0
                && Math.min(out.aboveGreen(0, x, y), out.aboveGreen(2, x, y)) > 8);
    }

    /** The share of the water that has turned red or brown: red is 8 levels above both green and blue. */
    public double reddened(RgbImage.PixelMask water) {
        return in.share(water) < LEAST_SHARE
                ? Double.NaN
                : in.mean(water, (x, y) -> out.aboveGreen(0, x, y) - Math.max(0, out.aboveGreen(2, x, y)) > 8 ? 1 : 0);
    }

    /** Where there is no ground truth, open water is what is blue or green, and smooth far and near. */
    public RgbImage.PixelMask openWater() {
        int far = in.height / 16;
        return (x, y) -> in.aboveGreen(0, x, y) < -15
                && IntStream.of(far / 4, far / 2, far)
                        .allMatch(distance -> IntStream.range(0, 9)
                                .allMatch(i -> Math.abs(in.grey(x, y)
                                                - in.grey(x + (i % 3 - 1) * distance, y + (i / 3 - 1) * distance))
                                        < 4));
    }

    /** Where there is no ground truth, a speck is what stands 12 levels above all that is a little away from it. */
    public RgbImage.PixelMask specks() {
        int reach = Math.max(2, in.height / 180);
        return (x, y) -> IntStream.range(0, 9)
                .allMatch(i ->
                        i == 4 || in.grey(x, y) > 12 + in.grey(x + (i % 3 - 1) * reach, y + (i / 3 - 1) * reach));
    }

    /** The specks' height above their surroundings over the scene's standard deviation, as a multiple of the input's. */
    public double prominence(RgbImage.PixelMask specks) {
        return prominence(out, specks) / prominence(in, specks);
    }

    private static double prominence(RgbImage picture, RgbImage.PixelMask specks) {
        int reach = Math.max(2, picture.height / 180);
        return picture.mean(specks, (x, y) -> picture.grey(x, y) - picture.ring(x, y, reach))
                / picture.deviation((x, y) -> !specks.has(x, y), picture::grey);
    }

    /** The standard deviation of grey in a part, as a multiple of the input's. */
    public double contrast(RgbImage.PixelMask part) {
        return out.deviation(part, out::grey) / in.deviation(part, in::grey);
    }

    /** The same for fine detail alone. */
    public double detail(RgbImage.PixelMask part) {
        return out.deviation(part, (x, y) -> out.grey(x, y) - out.ring(x, y, 2))
                / in.deviation(part, (x, y) -> in.grey(x, y) - in.ring(x, y, 2));
    }

    /** How many levels red or blue moved from green, on average, where the input was grey. */
    public double newCast() {
        RgbImage.PixelMask grey = (x, y) -> Math.abs(in.aboveGreen(0, x, y)) < 8
                && Math.abs(in.aboveGreen(2, x, y)) < 8
                && Math.abs(in.grey(x, y) - 128) < 100;
        RgbImage.PixelMask part = in.share(grey) < LEAST_SHARE ? RgbImage.ALL : grey;
        return IntStream.of(0, 2)
                .mapToDouble(c -> Math.abs(in.mean(part, (x, y) -> out.aboveGreen(c, x, y) - in.aboveGreen(c, x, y))))
                .max()
                .orElseThrow();
    }
}
