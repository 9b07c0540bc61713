package org.secchi.pipeline;

import org.secchi.Log;

/**
 * Saves work while a live source falls behind, so that frames need not be dropped: first by analysing less often, and then
 * by encoding with less effort. It goes back a step once the source has been kept up with for a while.
 */
public final class Governor {
    /** What has been given up. Each step includes those before it. */
    public enum Step {
        NONE(0, 0.3),
        ANALYSIS(1, 0.5),
        ENCODER(2, Double.POSITIVE_INFINITY);

        private final int number;

        /** The backlog that calls for the next step, as a share of that at which frames are dropped. */
        private final double tooMuch;

        Step(int number, double tooMuch) {
            this.number = number;
            this.tooMuch = tooMuch;
        }

        public int number() {
            return number;
        }
    }

    /** The burst after a hiccup of the network is worked off in this time. A backlog that lasts is the machine's. */
    private static final double LASTING = 0.25;

    private static final double SHORTEST_CALM = 10;
    private static final double LONGEST_CALM = 320;

    private volatile Step step = Step.NONE;
    private double keptUp;
    private double strained;
    private double relaxed = Double.NEGATIVE_INFINITY;
    private double calmNeeded = SHORTEST_CALM;
    private double last = Double.NEGATIVE_INFINITY;

    public Step step() {
        return step;
    }

    /** Takes the clock's seconds at each frame, and the backlog behind it. */
    Step observe(double now, double backlog) {
        if (now - last > SHORTEST_CALM) {
            // What went before was another connection.
            keptUp = now;
            strained = now;
        }
        last = now;
        keptUp = backlog == 0 ? now : keptUp;
        boolean lasting = now - keptUp >= LASTING;
        strained = lasting && backlog >= Step.NONE.tooMuch ? now : strained;
        if (lasting && backlog >= step.tooMuch) {
            // Where going back was in vain, the next attempt waits longer.
            calmNeeded = now - relaxed < calmNeeded ? Math.min(2 * calmNeeded, LONGEST_CALM) : calmNeeded;
            relaxed = Double.NEGATIVE_INFINITY;
            move(true);
        } else if (step != Step.NONE && now - strained >= calmNeeded) {
            strained = now;
            relaxed = now;
            move(false);
        }
        return step;
    }

    private void move(boolean up) {
        step = step != Step.ANALYSIS ? Step.ANALYSIS : up ? Step.ENCODER : Step.NONE;
        Log.warning((up ? "falling behind, so " : "keeping up, so ")
                + switch (step) {
                    case NONE -> "back at full effort";
                    case ANALYSIS -> up ? "analysing less often" : "the encoder is back at full effort";
                    case ENCODER -> "encoding with less effort too";
                });
    }
}
