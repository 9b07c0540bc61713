package org.secchi.server.camera;

import java.time.Duration;
import org.secchi.server.fanout.WorkerThread;

/**
 * Offers one feed a NO SIGNAL frame at the slate's rate. Each feed has its own timer, since sending one means encoding,
 * and an encoder that hangs must not stop another feed.
 */
final class SlateTimer {
    private static final Duration TICK = Duration.ofSeconds(1).dividedBy(NoSignalSlate.RATE.numerator());

    private final SignalMonitor signal;
    private final Duration startupGrace;
    private final Runnable sendSlate;
    private final WorkerThread worker = new WorkerThread("no-signal", this::run);
    private Duration age = Duration.ZERO;

    /**
     * @param startupGrace how long the first attempt to connect may take before a slate is sent, so that the first
     *     viewers of a camera that is just starting see its own size from the start
     * @param sendSlate does nothing while the feed has the camera's video
     */
    SlateTimer(SignalMonitor signal, Duration startupGrace, Runnable sendSlate) {
        this.signal = signal;
        this.startupGrace = startupGrace;
        this.sendSlate = sendSlate;
    }

    private void run() {
        while (worker.sleep(TICK)) {
            tick();
        }
    }

    void tick() {
        age = age.plus(TICK);
        if (signal.isFirstAttempt() && age.compareTo(startupGrace) <= 0) {
            return;
        }
        try {
            sendSlate.run();
        } catch (RuntimeException e) {
            if (!signal.isLive()) {
                signal.lost(WorkerThread.explain(e), false);
            }
        }
    }

    WorkerThread worker() {
        return worker;
    }
}
