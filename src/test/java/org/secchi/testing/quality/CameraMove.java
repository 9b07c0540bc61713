package org.secchi.testing.quality;

import java.util.List;
import java.util.stream.IntStream;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.testing.Frames;

/** Makes a clip of up to a second from one picture, at its size, with noise of σ = 1.5 in the first plane. */
public enum CameraMove {
    STILL,
    /** A fifth of the width a second, and a little upwards. */
    PAN,
    /** 30% a second. */
    ZOOM,
    /** Over a flat seabed, whose horizon is at the top. The bottom of the picture grows by 40% a second. */
    FORWARD;

    private static final double NOISE = 1.5;

    public List<Frame> of(Frame view, int frames, double framesPerSecond) {
        return IntStream.range(0, frames)
                .mapToObj(t -> Frames.paint(view.format(), (p, x, y) -> (int) Math.round(level(
                                view.plane(p), x, y, t / framesPerSecond)
                        + (p == 0 ? NOISE * Panning.noise(t, y * view.format().width() + x) : 0))))
                .toList();
    }

    private double level(Plane view, int x, int y, double seconds) {
        double u = (x + 0.5) / view.width() - 0.5;
        double v = (y + 0.5) / view.height() - 0.5;
        double nearer = 1 + 0.4 * seconds * (v + 0.5);
        return switch (this) {
            case STILL -> view.get(x, y);
            case PAN -> sample(view, 0.8 * (u + 0.2 * (seconds - 0.5)), 0.8 * (v - 0.07 * (seconds - 0.5)));
            case ZOOM -> sample(view, u / (1 + 0.3 * seconds), v / (1 + 0.3 * seconds));
            case FORWARD -> sample(view, u / nearer, (v + 0.5) / nearer - 0.5);
        };
    }

    /** The place is in shares of the size, from the centre. */
    private static double sample(Plane view, double u, double v) {
        double x = Math.clamp((u + 0.5) * view.width() - 0.5, 0, view.width() - 1.001);
        double y = Math.clamp((v + 0.5) * view.height() - 0.5, 0, view.height() - 1.001);
        int left = (int) x;
        int top = (int) y;
        return Levels.mix(
                Levels.mix(view.get(left, top), view.get(left + 1, top), x - left),
                Levels.mix(view.get(left, top + 1), view.get(left + 1, top + 1), x - left),
                y - top);
    }
}
