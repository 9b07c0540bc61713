package org.secchi.server.record;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.secchi.Log;
import org.secchi.server.fanout.WorkerThread;

/** A stream's recording, which is switched on and off. */
public final class Recording {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

    private final Supplier<List<Recorder>> newRecorders;

    /** The camera's handler. The recording is switched from HTTP threads, which belong to no camera. */
    private final Log.Handler cameraLog = Log.handler();

    private volatile List<Recorder> recorders = List.of();

    public Recording(Supplier<List<Recorder>> newRecorders) {
        this.newRecorders = newRecorders;
    }

    /** When it is switched off, this waits a moment for the files to be completed. */
    public synchronized void set(boolean on) {
        try (Log.Scope _ = Log.redirect(cameraLog)) {
            if (on && recorders.isEmpty()) {
                recorders = newRecorders.get();
                workers().forEach(WorkerThread::start);
            } else if (!on && !recorders.isEmpty()) {
                Instant deadline = Instant.now().plus(STOP_TIMEOUT);
                workers().forEach(WorkerThread::stop);
                workers().forEach(worker -> worker.join(deadline));
                recorders = List.of();
                Log.info("recording is off");
            }
        }
    }

    public RecordingStatus status() {
        List<Recorder> now = recorders;
        return new RecordingStatus(
                !now.isEmpty(),
                now.stream().flatMap(recorder -> recorder.file().stream()).toList(),
                now.stream()
                        .flatMap(recorder -> recorder.error().stream())
                        .findFirst()
                        .orElse(null));
    }

    public List<WorkerThread> workers() {
        return recorders.stream().map(Recorder::worker).toList();
    }
}
