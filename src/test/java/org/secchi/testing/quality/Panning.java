package org.secchi.testing.quality;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.testing.Frames;

/** Makes a clip from one picture, as a camera that pans to the right over it would. */
public final class Panning {
    private static final float[] NOISE = new float[1 << 20];

    static {
        Random random = new Random(7);
        for (int i = 0; i < NOISE.length; i++) {
            NOISE[i] = (float) random.nextGaussian();
        }
    }

    private Panning() {}

    /** The frames are narrower than the view by the whole pan. Only luma gets noise. */
    public static List<Frame> clip(Frame view, int frames, int pan, double noise) {
        Format whole = view.format();
        Format format = new Format(whole.width() - pan * frames, whole.height(), whole.layout(), whole.colour());
        return IntStream.range(0, frames)
                .mapToObj(t -> Frames.paint(
                        format,
                        (p, x, y) -> p > 0
                                ? view.plane(p)
                                        .get(x + ((pan * t) >> whole.layout().shiftX()), y)
                                : (int) Math.round(
                                        view.plane(0).get(x + pan * t, y) + noise * noise(t, y * format.width() + x))))
                .toList();
    }

    /** Seeded Gaussian noise with a deviation of 1, for a sample of a frame. */
    static double noise(int frame, int sample) {
        return NOISE[(sample + frame * 282_407) & (NOISE.length - 1)];
    }
}
