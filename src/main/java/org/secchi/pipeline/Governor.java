package org.secchi.pipeline;

import org.secchi.Log;

/**
 * Saves work while a live source falls behind, so that frames need not be dropped: first by analysing less often, and then
 * by encoding with less effort. It goes back a step once the source has been kept up with for a while.
 */
public final class Governor {
    /** What has been given up. Each step includes those before it. */
    public enum Economy {
        NONE(0, 0.3),
        ANALYSIS(1, 0.5),
        ENCODER(2, Double.POSITIVE_INFINITY);

        private final int number;

        /** The backlog that calls for the next step, as a share of that at which frames are dropped. */
        private final double backlogLimit;

        Economy(int number, double tooMuch) {
            this.number = number;
            this.backlogLimit = tooMuch;
        }

        public int number() {
            return number;
        }
    }

    /** The burst after a hiccup of the network is worked off in this time. A backlog that lasts is the machine's. */
    private static final double MIN_BACKLOG_SECONDS = 0.25;

    private static final double MIN_RECOVERY_SECONDS = 10;
    private static final double MAX_RECOVERY_SECONDS = 320;

    private volatile Economy economy = Economy.NONE;
    private double lastCaughtUp;
    private double lastOverloaded;
    private double lastStepDown = Double.NEGATIVE_INFINITY;
    private double recoverySeconds = MIN_RECOVERY_SECONDS;
    private double lastFrame = Double.NEGATIVE_INFINITY;

    public Economy economy() {
        return economy;
    }

    /** Takes the clock's seconds at each frame, and the backlog behind it. */
    Economy observe(double now, double backlog) {
        if (now - lastFrame > MIN_RECOVERY_SECONDS) {
            // What went before was another connection.
            lastCaughtUp = now;
            lastOverloaded = now;
        }
        lastFrame = now;
        lastCaughtUp = backlog == 0 ? now : lastCaughtUp;
        boolean lasting = now - lastCaughtUp >= MIN_BACKLOG_SECONDS;
        lastOverloaded = lasting && backlog >= Economy.NONE.backlogLimit ? now : lastOverloaded;
        if (lasting && backlog >= economy.backlogLimit) {
            // Where going back was in vain, the next attempt waits longer.
            recoverySeconds = now - lastStepDown < recoverySeconds
                    ? Math.min(2 * recoverySeconds, MAX_RECOVERY_SECONDS)
                    : recoverySeconds;
            lastStepDown = Double.NEGATIVE_INFINITY;
            move(true);
        } else if (economy != Economy.NONE && now - lastOverloaded >= recoverySeconds) {
            lastOverloaded = now;
            lastStepDown = now;
            move(false);
        }
        return economy;
    }

    private void move(boolean up) {
        economy = economy != Economy.ANALYSIS ? Economy.ANALYSIS : up ? Economy.ENCODER : Economy.NONE;
        Log.warning((up ? "falling behind, so " : "keeping up, so ")
                + switch (economy) {
                    case NONE -> "back at full effort";
                    case ANALYSIS -> up ? "analysing less often" : "the encoder is back at full effort";
                    case ENCODER -> "encoding with less effort too";
                });
    }
}
