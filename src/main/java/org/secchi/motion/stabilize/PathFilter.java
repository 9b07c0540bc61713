package org.secchi.motion.stabilize;

import static org.secchi.motion.Easing.ramp;
import static org.secchi.motion.Easing.share;

/**
 * Takes the shake out of one axis of the camera's path, from the frames so far. It keeps the offset by which the viewport makes
 * up for the shake, and the speed of the pan.
 *
 * <p>Within a band around the centre, the picture is held almost still. The band is as wide as the shake has lately been. An
 * offset beyond it is a pan, whose speed is then learnt quickly, so that the viewport keeps up and drifts back to the centre.
 */
final class PathFilter {
    /** The loop's natural frequencies in radians a second: within the band, what a recent pan adds to that, and beyond it. */
    private static final double HOLDING = 0.35;

    private static final double RECENTRING = 1.2;
    private static final double CATCHING_UP = 7;

    /** The band takes at most this share of the room. The rest is for catching up with a pan. */
    private static final double WIDEST_BAND = 0.75;

    /** At a low frame rate, the loop is slowed down, or it would pass much of each jolt. */
    private static final double LONGEST_STEP = 1 / 15.0;

    /** A viewport that is ahead of the camera by so many deviations of the jitter is overshooting. */
    private static final double OVERSHOOT = 2.5;

    private static final double BRAKE_SECONDS = 0.05;
    private static final double SPEED_SECONDS = 0.4;
    private static final double ALLOWANCE_SECONDS = 0.6;
    private static final double JITTER_SECONDS = 1.5;
    private static final double SWING_SECONDS = 6;
    private static final double PAN_SECONDS = 0.7;
    private static final double MEAN_SECONDS = 0.12;
    private static final double RELEASE_SECONDS = 0.8;

    private final double leastBand;
    private double offset;
    private double meanOffset;
    private double speed;

    /** From 0 to 1: how recently the offset was beyond the band. */
    private double panning;

    private int steps;
    private double lastStep;

    /** The picture's recent speed, and the variance about that. */
    private double meanSpeed;

    private double unsteadiness;

    /** The variance of the position's jitter from frame to frame. */
    private double jitter;

    /** The way since the last change of direction, and the longest recent ways in each direction. Sway has both, and a pan one. */
    private double run;

    private double swingForth;
    private double swingBack;

    PathFilter(double leastBand) {
        this.leastBand = leastBand;
    }

    double offset() {
        return offset;
    }

    /** Takes the picture's step since the frame before. The offset stays within the room. */
    void follow(double step, double elapsed, double room) {
        double band = Math.min(WIDEST_BAND * room, allowance(step, elapsed) + shake(step, elapsed, room));
        offset += step - speed * elapsed;
        brake(elapsed);
        double excess = offset - Math.clamp(offset, -band, band);
        double alarm = Math.abs(excess) / Math.max(band, leastBand / 4) * CATCHING_UP * elapsed;
        // After a pan, what is left of its speed would hold the offset at the band's edge for seconds.
        alarm += ramp(Math.abs(meanOffset) / (band + 1e-9), 0.6, 1) * elapsed / PAN_SECONDS;
        panning = Math.min(1, panning * (1 - share(elapsed, PAN_SECONDS)) + alarm);
        double seconds = Math.min(elapsed, LONGEST_STEP);
        meanOffset += share(seconds, MEAN_SECONDS) * (offset - meanOffset);
        correct(meanOffset, share(seconds, 1 / (HOLDING + RECENTRING * panning)), elapsed);
        correct(excess, share(seconds, 1 / CATCHING_UP), elapsed);
        double lost = offset - Math.clamp(offset, -room, room);
        offset -= lost;
        speed += lost / elapsed / 2;
    }

    /** With nothing to hold on to, it eases back to the centre. */
    void release(double elapsed, double room) {
        double kept = 1 - share(elapsed, RELEASE_SECONDS);
        offset = Math.clamp(offset * kept, -room, room);
        meanOffset *= kept;
        speed *= kept;
    }

    /** Without this, the viewport would run on where a pan stops or a sway turns, and so move further than the camera did. */
    private void brake(double elapsed) {
        double lead = -Math.signum(speed) * offset - OVERSHOOT * Math.sqrt(jitter);
        double wanted = share(Math.min(elapsed, LONGEST_STEP), BRAKE_SECONDS) * lead / elapsed;
        double slowing = Math.copySign(Math.clamp(wanted, 0, Math.abs(speed)), speed);
        speed -= slowing;
        offset += slowing * elapsed;
    }

    /** One step of a critically damped alpha-beta filter. */
    private void correct(double error, double share, double elapsed) {
        offset -= share * (2 - share) * error;
        speed += share * share * error / elapsed;
    }

    /** A steady drift, as of waves or snow before a still camera, is not resisted at all. */
    private double allowance(double step, double elapsed) {
        steps = Math.min(steps + 1, 1000);
        double off = step / elapsed - meanSpeed;
        meanSpeed += (steps == 1 ? 1 : share(elapsed, SPEED_SECONDS)) * off;
        if (steps > 1) {
            unsteadiness += Math.max(1.0 / (steps - 1), share(elapsed, JITTER_SECONDS)) * (off * off - unsteadiness);
        }
        return Math.min(leastBand, ALLOWANCE_SECONDS * Math.sqrt(unsteadiness));
    }

    /** How far shake alone has lately taken the picture. */
    private double shake(double step, double elapsed, double room) {
        // The second difference of a position that jitters has six times its variance, and a steady pan adds nothing.
        double change = step - lastStep;
        lastStep = step;
        jitter += Math.max(1.0 / steps, share(elapsed, JITTER_SECONDS)) * (change * change / 6 - jitter);
        double kept = 1 - share(elapsed, SWING_SECONDS);
        swingForth *= kept;
        swingBack *= kept;
        if (step * run < 0) {
            // A way that is too long for the margin was a pan.
            double way = Math.abs(run) < 3 * room ? run : 0;
            swingForth = Math.max(swingForth, way);
            swingBack = Math.max(swingBack, -way);
            run = 0;
        }
        run += step;
        return Math.max(3 * Math.sqrt(jitter), Math.min(swingForth, swingBack));
    }
}
