package org.secchi.motion.stabilize;

import static org.secchi.motion.Easing.ramp;
import static org.secchi.motion.Easing.share;

import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.Horizon;
import org.secchi.motion.Movement;

/**
 * Follows the horizon's tilt, and says how much it should count. The measured roll carries the tilt from frame to frame and
 * through short gaps, and the horizon that is found keeps it from drifting.
 */
final class HorizonLock {
    /** The confidence that takes the lock, and the less that keeps it. */
    private static final double TO_TAKE = 0.6;

    private static final double TO_KEEP = 0.1;

    /** In seconds: how long a horizon must show before it counts, and how long it is missed before it is let go. */
    private static final double PROOF = 0.3;

    private static final double PATIENCE = 1;
    private static final double FADE_IN = 1.5;
    private static final double FADE_OUT = 3;

    /** An error up to this size may be the swell on the horizon, so it is corrected slowly. */
    private static final double SWELL = Math.toRadians(0.4);

    private static final double SLOW_SECONDS = 0.4;
    private static final double FAST_SECONDS = 0.05;

    /** In seconds. A larger error that the measured roll does not bear out counts only as it lasts, since a fit may stray. */
    private static final double STRAY = 0.04;

    private static final double LASTING = 0.14;

    /** A line that is further off than this, and what a ship can roll in a frame, is another line. */
    private static final double GATE = Math.toRadians(2);

    private static final double FASTEST_ROLL = Math.toRadians(25);

    /** If that line persists, the tilt turns to it by so much a second. */
    private static final double SLEW = Math.toRadians(8);

    private boolean started;
    private double tilt;
    private double progress;
    private double seen;
    private double missed = PATIENCE;

    /** For how many seconds the error has been more than the swell, with the error's sign. */
    private double erring;

    double tilt() {
        return tilt;
    }

    /** From 0 to 1. */
    double weight() {
        return ramp(progress, 0, 1);
    }

    void follow(Observation frame) {
        Movement movement = frame.movement();
        Horizon horizon = frame.horizon();
        double elapsed = frame.elapsed();
        tilt += movement == null ? 0 : movement.roll();
        boolean shows = horizon != null && horizon.confidence() >= (missed < PATIENCE ? TO_KEEP : TO_TAKE);
        // A scene's first frame has nothing to jump from.
        seen = Math.clamp(seen + (shows ? (started ? elapsed : PROOF) : -elapsed), 0, PROOF);
        boolean agrees = shows && horizon != null && correct(horizon.tilt(), movement != null, elapsed);
        missed = agrees && (seen == PROOF || missed < PATIENCE) ? 0 : missed + elapsed;
        progress = started
                ? Math.clamp(progress + (missed < PATIENCE ? elapsed / FADE_IN : -elapsed / FADE_OUT), 0, 1)
                : shows ? 1 : 0;
        started = true;
    }

    /** Returns whether the line is the one that was followed. */
    private boolean correct(double found, boolean rollIsKnown, double elapsed) {
        double error = found - tilt;
        boolean same = Math.abs(error) < GATE + FASTEST_ROLL * elapsed;
        if (progress == 0) {
            tilt = found;
            seen = same || !started ? seen : 0;
            return true;
        }
        if (same) {
            double small = Math.clamp(error, -SWELL, SWELL);
            double large = error - small;
            erring = (erring * large > 0 ? erring : 0) + Math.signum(large) * elapsed;
            double belief = rollIsKnown ? ramp(Math.abs(erring), STRAY, LASTING) : 1;
            tilt += share(elapsed, SLOW_SECONDS) * small + belief * share(elapsed, FAST_SECONDS) * large;
        } else if (missed > PROOF) {
            tilt += Math.copySign(Math.min(Math.abs(error), SLEW * elapsed), error);
        }
        return same;
    }
}
