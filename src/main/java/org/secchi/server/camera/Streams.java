package org.secchi.server.camera;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.secchi.server.access.Quota;
import org.secchi.server.fanout.WorkerThread;
import org.secchi.server.record.RecordingFolder;
import org.secchi.server.record.StorageSettings;

/** All the streams of the service. */
public final class Streams implements AutoCloseable {
    private static final Duration CLOSING = Duration.ofMillis(2500);

    private final boolean recordsFromStart;
    private final Map<String, LiveStream> byName = new LinkedHashMap<>();

    public Streams(List<StreamSettings> cameras, StorageSettings storage, int mostViewers, Consumer<String> log) {
        recordsFromStart = storage.fromStart();
        RecordingFolder folder = new RecordingFolder(storage, log);
        Quota quota = new Quota(mostViewers);
        for (StreamSettings camera : cameras) {
            byName.put(
                    key(camera.name()),
                    new LiveStream(camera, folder, quota, line -> log.accept(camera.name() + ": " + line)));
        }
    }

    /** Names that differ only in letter case are the same name. */
    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    public void start() {
        all().forEach(stream -> stream.recording().set(recordsFromStart));
        all().forEach(stream -> stream.workers().forEach(WorkerThread::start));
    }

    public List<LiveStream> all() {
        return List.copyOf(byName.values());
    }

    public Optional<LiveStream> named(String name) {
        return Optional.ofNullable(byName.get(key(name)));
    }

    /** Stops all at once, and completes the recordings. */
    @Override
    public void close() {
        Instant deadline = Instant.now().plus(CLOSING);
        List<WorkerThread> workers = all().stream()
                .flatMap(stream -> Stream.concat(stream.recording().workers().stream(), stream.workers().stream()))
                .toList();
        workers.forEach(WorkerThread::stop);
        if (workers.stream().filter(worker -> !worker.join(deadline)).toList().isEmpty()) {
            all().forEach(LiveStream::free);
        }
    }
}
