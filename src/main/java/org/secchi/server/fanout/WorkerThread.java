package org.secchi.server.fanout;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.secchi.SecchiException;
import org.secchi.Secrets;

/** A thread that runs until it is asked to stop. It is never interrupted, which would close the channels that it uses. */
public final class WorkerThread {
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread;

    /** The thread takes the log handler that is in force now, not the one in force at {@link #start}. */
    public WorkerThread(String job, Runnable work) {
        thread = Thread.ofPlatform().name("secchi-" + job).daemon().unstarted(work);
    }

    public void start() {
        thread.start();
    }

    /** Whether it has been asked to stop. */
    public boolean isStopping() {
        return stop.getCount() == 0;
    }

    /** Sleeps, and returns false as soon as it is asked to stop. */
    public boolean sleep(Duration time) {
        try {
            return !stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException _) {
            return false;
        }
    }

    public void stop() {
        stop.countDown();
    }

    /** Waits for its end until the deadline at most, since a name lookup or a dead disk cannot be interrupted. */
    public boolean join(Instant deadline) {
        try {
            return thread.getState() == Thread.State.NEW || thread.join(Duration.between(Instant.now(), deadline));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Describes a failure for the status and the log, with secrets hidden. */
    public static String explain(Throwable failure) {
        return Secrets.hide(
                failure instanceof SecchiException
                        ? String.valueOf(failure.getMessage())
                        : "internal error: " + failure);
    }
}
