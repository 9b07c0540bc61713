package org.secchi.testing.quality;

import java.util.List;
import java.util.stream.IntStream;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.testing.Frames;
import org.secchi.testing.RgbImage;

/** Fog, dusk and night laid over a clear view, so that an enhancement can be scored against that view. */
public enum StagedWeather {
    FOG(0.12, 165),
    DUSK(0.2, 6),
    /** With one small white light. */
    NIGHT(0.07, 2);

    public static final int FRAMES = 36;
    private static final int PAN = 2;
    private static final double NOISE = 1.5;

    /** SSIM on grey against the clear view, and the standard deviation of grey as a share of that view's. */
    public record Score(double ssim, double contrast) {}

    private final double transmission;
    private final double veil;

    StagedWeather(double transmission, double veil) {
        this.transmission = transmission;
        this.veil = veil;
    }

    /** Frame {@code t} of a pan over the view, as video. All three channels get the same noise, which is the harder case. */
    public Frame frame(RgbImage view, int t) {
        int width = view.width - PAN * FRAMES;
        Frame rgb = Frames.paint(new Format(width, view.height, Layout.RGB, ColourSpace.FULL), (c, x, y) -> {
            boolean light =
                    this == NIGHT && Math.abs(x + PAN * t - view.width / 2) <= 2 && Math.abs(y - view.height / 3) <= 2;
            return light
                    ? 255
                    : (int) Math.round(transmission * view.level(c, x + PAN * t, y)
                            + veil
                            + NOISE * Panning.noise(t, y * width + x));
        });
        return Frames.convert(rgb, Format.ofUsualVideo(width, view.height));
    }

    public List<Frame> clip(RgbImage view) {
        return IntStream.range(0, FRAMES).mapToObj(t -> frame(view, t)).toList();
    }

    /** Scores what was made of the clip's last frame. */
    public static Score score(Frame result, RgbImage view) {
        Frame clear = Frames.paint(
                new Format(result.format().width(), view.height, Layout.RGB, ColourSpace.FULL),
                (c, x, y) -> view.level(c, x + PAN * (FRAMES - 1), y));
        RgbImage got = new RgbImage(result);
        RgbImage wanted = new RgbImage(clear);
        return new Score(
                Metric.SSIM.of(new MeasuredImage(result), new MeasuredImage(clear)),
                got.deviation(RgbImage.ALL, got::grey) / wanted.deviation(RgbImage.ALL, wanted::grey));
    }
}
