package org.secchi.server.record;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.server.fanout.WorkerThread;

/** A stream's recording, which is switched on and off. */
public final class Recording {
    private static final Duration CLOSING = Duration.ofSeconds(2);

    /** The files are those that are being written, by name. */
    public record Report(
            boolean on, List<String> files, @Nullable String error) {}

    private final Supplier<List<Recorder>> maker;
    private final Consumer<String> log;
    private volatile List<Recorder> recorders = List.of();

    public Recording(Supplier<List<Recorder>> maker, Consumer<String> log) {
        this.maker = maker;
        this.log = log;
    }

    /** When it is switched off, this waits a moment for the files to be completed. */
    public synchronized void set(boolean on) {
        if (on && recorders.isEmpty()) {
            recorders = maker.get();
            workers().forEach(WorkerThread::start);
        } else if (!on && !recorders.isEmpty()) {
            Instant deadline = Instant.now().plus(CLOSING);
            workers().forEach(WorkerThread::stop);
            workers().forEach(worker -> worker.join(deadline));
            recorders = List.of();
            log.accept("recording is off");
        }
    }

    public Report report() {
        List<Recorder> now = recorders;
        return new Report(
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
