package org.secchi.pipeline;

import org.secchi.Log;

/**
 * Reduces the work per frame while the pipeline falls behind a live source, so that frames need not be dropped: first
 * by analysing less often, and then by encoding with less effort. It goes back one level once the pipeline has kept up
 * for a while.
 */
public final class Governor {
    /** Where work is being saved. Each level includes those before it. */
    public enum Economy {
        NONE(0, 0.3),
        ANALYSIS(1, 0.5),
        ENCODER(2, Double.POSITIVE_INFINITY);

        private final int number;

        /** The backlog that calls for the next level, as a share of that at which frames are dropped. */
        private final double backlogLimit;

        Economy(int number, double tooMuch) {
            this.number = number;
            this.backlogLimit = tooMuch;
        }

        public int number() {
            return number;
        }
    }

    /**
     * A burst after a network stall is cleared within this time. A longer backlog means that the machine is too slow.
     */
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

    /** Call for each frame, with the time in seconds and the current backlog. */
    Economy observe(double now, double backlog) {
        if (now - lastFrame > MIN_RECOVERY_SECONDS) {
            // After such a gap this is a new connection, so the earlier history does not count.
            lastCaughtUp = now;
            lastOverloaded = now;
        }
        lastFrame = now;
        lastCaughtUp = backlog == 0 ? now : lastCaughtUp;
        boolean persistent = now - lastCaughtUp >= MIN_BACKLOG_SECONDS;
        lastOverloaded = persistent && backlog >= Economy.NONE.backlogLimit ? now : lastOverloaded;
        if (persistent && backlog >= economy.backlogLimit) {
            // If the last step down brought the backlog back, wait longer before the next.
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
