package org.secchi.server.fanout;

import java.time.Duration;
import org.secchi.Log;
import org.secchi.SecchiException;

/**
 * Spaces the attempts of one thread to log in. Some cameras lock an account after five wrong passwords at any pace, and
 * a camera's two streams count together.
 */
public final class LoginLimit {
    private static final int TRIES = 2;

    /** A camera that is still starting may refuse the right password. */
    private static final Duration SECOND_TRY = Duration.ofSeconds(10);

    private static final Duration PAUSE = Duration.ofMinutes(30);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final String stream;
    private int refusals;
    private boolean refusedLast;
    private volatile boolean asked;

    public LoginLimit(String stream) {
        this.stream = stream;
    }

    public void accepted() {
        refusals = 0;
    }

    /** Notes a failed attempt, and returns what to add to its message. */
    public String failed(Throwable failure) {
        refusedLast = failure instanceof SecchiException known && known.isRefusedLogin();
        refusals += refusedLast ? 1 : 0;
        if (!refusedLast || refusals < TRIES) {
            return "";
        }
        String pause = "so as not to lock the account, the next try is in " + PAUSE.toMinutes()
                + " minutes, or when asked for on the page or by POST /api/streams/" + stream + "/reconnect";
        Log.info("the login was refused again; " + pause);
        return "; " + pause;
    }

    /** The time until the next attempt, which is the usual one unless the login was refused. */
    Duration delay(Duration usual) {
        return !refusedLast ? usual : refusals < TRIES ? SECOND_TRY : PAUSE;
    }

    /** Sleeps until the next attempt is due or asked for, and returns false as soon as the worker is asked to stop. */
    public boolean awaitNextAttempt(WorkerThread worker, Duration usual) {
        long due = System.nanoTime() + delay(usual).toNanos();
        refusedLast = false;
        asked = false;
        while (!asked && due - System.nanoTime() > 0) {
            if (!worker.sleep(Duration.ofNanos(Math.min(due - System.nanoTime(), POLL_INTERVAL.toNanos())))) {
                return false;
            }
        }
        return !worker.isStopping();
    }

    /** Ends the present wait. Any thread may call it. */
    public void askAgain() {
        asked = true;
    }
}
