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

    /** The votes, in perfect patches, without which there is nothing to hold on to. */
    private static final double LEAST_SUPPORT = 2.5;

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
    private final double[] moved;

    private Similarity moving = Similarity.NONE;
    private double meanX;
    private double meanY;

    /** From 0 to 1: how much the moving consensus has lately been like shake. */
    private double shake;

    SceneConsensus(Patch[] patches, double radius) {
        this.patches = patches;
        this.radius = radius;
        fit = new ConsensusFit(patches, radius);
        standing = new double[patches.length];
        moved = new double[patches.length];
    }

    void reset() {
        for (Patch patch : patches) {
            patch.trust = 0;
            patch.fixed = 0;
        }
        Arrays.fill(moved, 0);
        moving = Similarity.NONE;
        shake = 0;
    }

    /** Where to start looking in the next frame. */
    Similarity expected() {
        return moving;
    }

    /** The scene's motion from the patches' present shifts, or null if too few agree. */
    @Nullable
    Similarity next(double elapsed) {
        for (int i = 0; i < patches.length; i++) {
            standing[i] = patches[i].quality == 0 ? 0 : patches[i].agreement(Similarity.NONE, 1);
            fit.weights[i] = vote(patches[i]) * (1 - DISCOUNT * standing[i]);
        }
        moving = fit.find(moving);
        boolean moves = isCameraMoving(elapsed);
        for (int i = 0; i < patches.length; i++) {
            fit.weights[i] = vote(patches[i]) * (1 - DISCOUNT * patches[i].fixed);
        }
        Similarity motion = fit.refine(moves ? moving : Similarity.NONE);
        if (learn(motion, elapsed) < LEAST_SUPPORT) {
            return null;
        }
        return Math.abs(motion.x()) + Math.abs(motion.y()) + radius * Math.abs(motion.turn()) < NOISE
                ? Similarity.NONE
                : motion;
    }

    private static double vote(Patch patch) {
        return patch.quality * (UNTRUSTED + (1 - UNTRUSTED) * patch.trust);
    }

    private boolean isCameraMoving(double elapsed) {
        double forMoving = 0;
        double forStanding = 0;
        double all = 1e-9;
        double asBefore = 0;
        double sumX = 0;
        double sumXx = 0;
        for (int i = 0; i < patches.length; i++) {
            Patch patch = patches[i];
            double agrees = patch.quality == 0 ? 0 : patch.agreement(moving, SLACK);
            double vote = patch.quality * agrees;
            forMoving += patch.quality * Math.max(0, agrees - standing[i]);
            forStanding += patch.quality * Math.max(0, standing[i] - agrees) * (1 - DISCOUNT * patch.fixed * shake);
            all += vote;
            asBefore += Math.min(vote, moved[i]);
            sumX += vote * patch.x;
            sumXx += vote * patch.x * patch.x;
            moved[i] = vote;
        }
        // Patches all over the width have a deviation of about half the radius.
        double deviation = Math.sqrt(Math.max(0, sumXx / all - sumX * sumX / (all * all))) / radius;
        double likeShake = unsteadiness(asBefore / all > 0.4, elapsed) * ramp(deviation, 0.3, 0.42);
        shake = Math.max(likeShake * ramp(all, LEAST_SUPPORT, 3 * LEAST_SUPPORT), shake * (1 - share(elapsed, SHAKE_SECONDS)));
        return forMoving > forStanding * STEADY_MAJORITY * StrictMath.pow(SHAKE_MAJORITY / STEADY_MAJORITY, shake);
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
        return samePatches ? ramp(Math.sqrt(offX * offX + offY * offY + turning * turning), STEADY, UNSTEADY) : 0;
    }

    /** Updates each patch's trust and whether it is fixed, and returns the votes for the motion. */
    private double learn(Similarity motion, double elapsed) {
        double trusting = share(elapsed, TRUST_SECONDS);
        double fixing = share(elapsed, FIXED_SECONDS);
        double support = 0;
        for (int i = 0; i < patches.length; i++) {
            Patch patch = patches[i];
            double agrees = patch.quality == 0 ? 0 : patch.agreement(motion, SLACK);
            patch.trust += trusting * (agrees - patch.trust);
            // A patch that agrees both with the motion and with standing still tells nothing.
            double evidence = standing[i] - agrees;
            patch.fixed += fixing * Math.abs(evidence) * ((evidence > 0 ? 1 : 0) - patch.fixed);
            support += patch.quality * agrees;
        }
        return support;
    }
}
