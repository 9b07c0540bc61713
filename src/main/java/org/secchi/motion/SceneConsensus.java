package org.secchi.motion;

import static org.secchi.motion.Easing.ramp;
import static org.secchi.motion.Easing.share;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides which patches show the scene, and so how the camera has moved.
 *
 * <p>A part of the picture may stand while another part moves. That is either the own deck before a moving scene, or fish or
 * waves before a still camera. What tells them apart is that a camera's shake is unsteady and moves the picture's whole width.
 * A steady motion counts only with a clear majority. If it was a pan after all, nothing is lost, since a pan is followed.
 */
final class SceneConsensus {
    private static final double SLACK = 1.5;

    /** The vote of a patch that has no trust, and the share of its vote that a patch loses by being fixed. */
    private static final double UNTRUSTED = 0.25;

    private static final double DISCOUNT = 0.95;

    /** The moving patches need so many times the votes of the standing ones, if their motion is steady, or is like shake. */
    private static final double STEADY_MAJORITY = 4;

    private static final double SHAKE_MAJORITY = 0.25;

    /** Motion is like shake where it departs from its recent mean by so many picture widths a second. */
    private static final double STEADY = 0.012;

    private static final double UNSTEADY = 0.03;

    /** What stands above the moving part is more likely land or cloud than a deck, so it takes this much to outvote it. */
    private static final double VIOLENT = 0.1;

    /** The share of its votes that is left to a moving part that is narrow, as an arm is. */
    private static final double NARROW = 0.2;

    /** A motion that is being followed has its votes multiplied, since each change of mind would jolt the picture. */
    private static final double HYSTERESIS = 2;

    /** The votes, in perfect patches, without which there is nothing to hold on to. */
    private static final double LEAST_SUPPORT = 2.5;

    /** Either this share of the patches must agree, or those that do must have this quality. */
    private static final double MOST = 0.58;

    private static final double GOOD = 0.48;

    /** So many votes for each patch are enough by themselves, as when a faint scene shakes behind dense snow. */
    private static final double PLENTY = 0.12;

    /** A still camera's estimate stays below this many pixels. */
    private static final double NOISE = 0.03;

    private static final double TRUST_SECONDS = 0.5;
    private static final double FIXED_SECONDS = 0.5;
    private static final double MEAN_SECONDS = 0.3;
    private static final double SHAKE_SECONDS = 1.5;

    private final Patch[] patches;
    private final ConsensusFit fit;
    private final double radius;
    private final double[] standing;

    /** Each patch's vote for the moving consensus in the frame before. */
    private final double[] agreed;

    /** Each patch's vote for standing still, and against the moving consensus. */
    private final double[] against;

    private Similarity moving = Similarity.NONE;
    private boolean moves;
    private double meanX;
    private double meanY;

    /** How unsteady the moving consensus has lately been, in picture widths a second. */
    private double shake;

    SceneConsensus(Patch[] patches, double radius) {
        this.patches = patches;
        this.radius = radius;
        fit = new ConsensusFit(patches, radius);
        standing = new double[patches.length];
        agreed = new double[patches.length];
        against = new double[patches.length];
    }

    void reset() {
        for (Patch patch : patches) {
            patch.trust = 0;
            patch.fixed = 0;
            patch.distance = 1;
        }
        Arrays.fill(agreed, 0);
        moving = Similarity.NONE;
        shake = 0;
        meanX = 0;
        meanY = 0;
        moves = false;
    }

    /** Where to start looking in the next frame. */
    Similarity expected() {
        return moving;
    }

    /** The scene's motion from the patches' present shifts, or null if too few agree. */
    @Nullable
    Similarity next(double elapsed) {
        double meanStep = Math.sqrt(meanX * meanX + meanY * meanY) * 2 * radius * elapsed;
        // While the scene moves fast, a patch that only nearly stands is dirt on the window or a codec's blocks as
        // well.
        double slack = Math.clamp(2 * meanStep, 1, 5);
        for (int i = 0; i < patches.length; i++) {
            standing[i] = patches[i].quality == 0 ? 0 : patches[i].agreement(Similarity.NONE, SLACK);
            double nearlyStanding = patches[i].quality == 0 ? 0 : patches[i].agreement(Similarity.NONE, slack);
            fit.weights[i] = vote(patches[i]) * (1 - DISCOUNT * Math.max(nearlyStanding, moves ? patches[i].fixed : 0));
        }
        Similarity before = moving;
        moving = fit.find(before);
        Similarity motion = Similarity.NONE;
        if (isCameraMoving(before, elapsed)) {
            for (int i = 0; i < patches.length; i++) {
                // Sea that agrees with the distance adds precision.
                fit.weights[i] = vote(patches[i]) * (1 - DISCOUNT * patches[i].fixed) / Math.sqrt(patches[i].distance);
            }
            motion = fit.refine(moving);
        }
        learn(motion, elapsed);
        if (!isSupported(motion)) {
            return null;
        }
        return Math.abs(motion.x()) + Math.abs(motion.y()) + radius * Math.abs(motion.turn()) < NOISE
                ? Similarity.NONE
                : motion;
    }

    private static double vote(Patch patch) {
        return patch.weight() * (UNTRUSTED + (1 - UNTRUSTED) * patch.trust);
    }

    private boolean isCameraMoving(Similarity before, double elapsed) {
        double forMoving = 1e-9;
        double asBefore = 0;
        double sumX = 0;
        double sumXx = 0;
        double sumY = 0;
        for (int i = 0; i < patches.length; i++) {
            Patch patch = patches[i];
            double agrees = patch.quality == 0 ? 0 : patch.agreement(moving, SLACK);
            double vote = patch.weight() * Math.max(0, agrees - standing[i]);
            against[i] = patch.weight() * Math.max(patch.behindStands * (1 - standing[i]), standing[i] - agrees);
            forMoving += vote;
            asBefore += Math.min(vote, agreed[i]);
            sumX += vote * patch.x;
            sumXx += vote * patch.x * patch.x;
            sumY += vote * patch.y;
            agreed[i] = patch.weight() * agrees;
        }
        // Patches all over the width have a deviation of about half the radius.
        double meanPlace = sumX / forMoving;
        double wide = ramp(Math.sqrt(Math.max(0, sumXx / forMoving - meanPlace * meanPlace)) / radius, 0.28, 0.4);
        boolean samePatches = asBefore / forMoving > 0.4;
        double seen = unsteadiness(samePatches, elapsed) * wide * ramp(forMoving, 1, 2 * LEAST_SUPPORT);
        shake = Math.max(Math.min(seen, 2 * VIOLENT), shake * (1 - share(elapsed, SHAKE_SECONDS)));
        double lowIsFixed = ramp(shake, STEADY, UNSTEADY);
        double highIsFixed = ramp(shake, UNSTEADY, VIOLENT);
        double lowVote = majority(lowIsFixed);
        double highVote = majority(highIsFixed);
        double forStanding = 0;
        for (int i = 0; i < patches.length; i++) {
            forStanding += against[i]
                    * (patches[i].y > sumY / forMoving ? lowVote : highVote)
                    * (1 - DISCOUNT * patches[i].fixed * lowIsFixed);
        }
        moves = forMoving
                        * (moves && (samePatches || moving.resembles(before))
                                ? HYSTERESIS
                                : NARROW + (1 - NARROW) * wide)
                > forStanding;
        return moves;
    }

    private static double majority(double likeShake) {
        return STEADY_MAJORITY * StrictMath.pow(SHAKE_MAJORITY / STEADY_MAJORITY, likeShake);
    }

    /** A consensus of other patches than before is another thing that moves, and not a change of speed. */
    private double unsteadiness(boolean samePatches, double elapsed) {
        double perSecond = 1 / (2 * radius * elapsed);
        double offX = moving.x() * perSecond - meanX;
        double offY = moving.y() * perSecond - meanY;
        double follow = samePatches ? share(elapsed, MEAN_SECONDS) : 1;
        meanX += follow * offX;
        meanY += follow * offY;
        double turning = moving.turn() * radius * perSecond;
        return samePatches ? Math.sqrt(offX * offX + offY * offY + turning * turning) : 0;
    }

    private void learn(Similarity motion, double elapsed) {
        double trusting = share(elapsed, TRUST_SECONDS);
        double fixing = share(elapsed, FIXED_SECONDS);
        for (int i = 0; i < patches.length; i++) {
            Patch patch = patches[i];
            double agrees = patch.quality == 0 ? 0 : patch.agreement(motion, SLACK);
            patch.trust += trusting * (agrees - patch.trust);
            // A patch that agrees both with the motion and with standing still tells nothing.
            double evidence = standing[i] - agrees;
            patch.fixed += fixing * Math.abs(evidence) * ((evidence > 0 ? 1 : 0) - patch.fixed);
        }
    }

    /** Fog gives poor matches that agree, and a near foreground good ones that differ. Snow alone gives poor ones that differ. */
    private boolean isSupported(Similarity motion) {
        double support = 0;
        double quality = 0;
        double agreeing = 0;
        double all = 0;
        for (int i = 0; i < patches.length; i++) {
            Patch patch = patches[i];
            if (patch.quality > 0) {
                double agrees = patch.agreement(motion, SLACK);
                support += patch.quality * agrees;
                quality += patch.quality * patch.quality * agrees;
                agreeing += patch.weight() * patch.agreement(motion, 2 * SLACK);
                all += patch.weight() * (1 - standing[i] * (1 - agrees));
            }
        }
        return support >= LEAST_SUPPORT
                && (agreeing > MOST * all || quality > GOOD * support || support > PLENTY * patches.length);
    }
}
