package org.secchi.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into a request to stop, and keeps the JVM alive until the output has been completed. */
public final class StopSignal implements BooleanSupplier {
    /** With nothing written there is nothing to wait for, and a read from standard input cannot be interrupted. */
    private static final Duration IDLE_GRACE = Duration.ofSeconds(3);

    /** Completing a large MP4 moves the whole file. */
    private static final Duration WRITING_GRACE = Duration.ofMinutes(10);

    private final CountDownLatch ended = new CountDownLatch(1);
    private final CountDownLatch requested = new CountDownLatch(1);
    private volatile Duration grace = IDLE_GRACE;
    private volatile int exitCode = Main.FAILED;

    /** @param runsUntilStopped whether a signal is the command's proper end, even one that comes during its start */
    static StopSignal bySignals(boolean runsUntilStopped) {
        StopSignal stop = new StopSignal();
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop.onShutdown(runsUntilStopped), "secchi-stop"));
        } catch (IllegalStateException _) {
            // The signal has come already.
            Runtime.getRuntime().halt(runsUntilStopped ? Main.DONE : Main.FAILED);
        }
        return stop;
    }

    @Override
    public boolean getAsBoolean() {
        return requested.getCount() == 0;
    }

    public void await() {
        try {
            requested.await();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    public synchronized void outputHasBegun() {
        grace = WRITING_GRACE;
    }

    void exit(int code) {
        exitCode = code;
        ended.countDown();
        System.exit(code);
    }

    private void onShutdown(boolean runsUntilStopped) {
        synchronized (this) {
            // Nothing needs completing yet, and libraries that are still loading would fail in a JVM that is shutting
            // down.
            if (runsUntilStopped && grace.equals(IDLE_GRACE) && ended.getCount() > 0) {
                Runtime.getRuntime().halt(Main.DONE);
            }
        }
        requested.countDown();
        try {
            boolean _ = ended.await(grace.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        // After a signal the JVM would exit with the signal's code, even for a live run that ended as it should.
        Runtime.getRuntime().halt(exitCode);
    }
}
