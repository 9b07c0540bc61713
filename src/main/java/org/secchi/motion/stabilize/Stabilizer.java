package org.secchi.motion.stabilize;

import static org.secchi.motion.Easing.share;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.Movement;

/** Chooses each frame's {@link Viewport} for one scene, so that the picture holds still and no edge shows. */
public final class Stabilizer {
    /** How far ahead it can use frames, in seconds. */
    public static final double LOOK_AHEAD = PathWindow.SECONDS;

    /** An offset of this share of the longer side is never taken for a pan. It is about how far a slow pan lags. */
    private static final double LEAST_BAND = 0.0125;

    private static final double ZOOM_SECONDS = 0.4;

    private final int width;
    private final int height;
    private final PathFilter across;
    private final PathFilter down;
    private final PathFilter turn = new PathFilter(2 * LEAST_BAND);
    private final PathWindow window = new PathWindow();
    private final HorizonLock horizon = new HorizonLock();
    private double zoom;

    public Stabilizer(int width, int height) {
        this.width = width;
        this.height = height;
        across = new PathFilter(LEAST_BAND * Math.max(width, height));
        down = new PathFilter(LEAST_BAND * Math.max(width, height));
    }

    /**
     * Takes the next frame. A change of the mode or the margin is eased in.
     *
     * @param margin the share by which the picture is enlarged, or nothing for the mode's default
     * @param future the frames to come in this scene, or null for a live stream
     */
    public Viewport next(
            Observation frame, Stabilization mode, Optional<Double> margin, @Nullable List<Observation> future) {
        double wanted = margin.isPresent() ? 1 + margin.get() : ZoomMargin.defaultZoom(mode, width, height);
        boolean first = zoom == 0;
        zoom = first || Math.abs(wanted - zoom) < 1e-4
                ? wanted
                : zoom + share(frame.elapsed(), ZOOM_SECONDS) * (wanted - zoom);
        ZoomMargin room = new ZoomMargin(width, height, zoom);
        horizon.follow(frame);
        if (future != null) {
            window.advance(frame, future);
            double roll = levelled(window.offset(Movement::roll, room.mostShakeRoll()), room);
            return viewport(
                    window.offset(Movement::x, room.roomX(roll)), window.offset(Movement::y, room.roomY(roll)), roll);
        }
        Movement step = frame.movement();
        if (step == null || first) {
            turn.release(frame.elapsed(), room.mostShakeRoll());
            double roll = levelled(turn.offset(), room);
            across.release(frame.elapsed(), room.roomX(roll));
            down.release(frame.elapsed(), room.roomY(roll));
            return viewport(across.offset(), down.offset(), roll);
        }
        turn.follow(step.roll(), frame.elapsed(), room.mostShakeRoll());
        double roll = levelled(turn.offset(), room);
        // The viewport's centre lies off the picture's, so a roll moves it too.
        double stepX = step.x() - step.roll() * down.offset();
        double stepY = step.y() + step.roll() * across.offset();
        across.follow(stepX, frame.elapsed(), room.roomX(roll));
        down.follow(stepY, frame.elapsed(), room.roomY(roll));
        return viewport(across.offset(), down.offset(), roll);
    }

    private double levelled(double shakeRoll, ZoomMargin room) {
        double most = room.mostRoll();
        return shakeRoll + horizon.weight() * (Math.clamp(horizon.tilt(), -most, most) - shakeRoll);
    }

    private Viewport viewport(double x, double y, double roll) {
        return new Viewport(width, height, x, y, roll, zoom, horizon.weight() == 1);
    }
}
