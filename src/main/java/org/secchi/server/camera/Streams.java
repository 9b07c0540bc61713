package org.secchi.server.camera;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.server.access.Quota;
import org.secchi.server.fanout.WorkerThread;
import org.secchi.server.record.RecordingFolder;
import org.secchi.server.record.StorageSettings;

/** All the streams of the service. */
public final class Streams implements AutoCloseable {
    private static final Duration STOP_TIMEOUT = Duration.ofMillis(2500);

    private final boolean recordsFromStart;
    private final Map<String, LiveStream> byName = new LinkedHashMap<>();

    public Streams(List<StreamSettings> cameras, StorageSettings storage, int maxViewers) {
        recordsFromStart = storage.fromStart();
        RecordingFolder folder = new RecordingFolder(storage, InstantSource.system());
        Quota viewerQuota = new Quota(maxViewers);
        for (StreamSettings camera : cameras) {
            folder.addCamera(camera.name());
            // A stream makes its threads here, so they, and the threads that they make, inherit the prefix.
            try (Log.Scope _ = Log.redirect(withPrefix(camera.name(), Log.handler()))) {
                byName.put(key(camera.name()), new LiveStream(camera, folder, viewerQuota));
            }
        }
    }

    /** Debug messages are FFmpeg's, which also come from threads of its own that belong to no camera. */
    private static Log.Handler withPrefix(String camera, Log.Handler next) {
        return (level, message) -> next.publish(level, level == Log.Level.DEBUG ? message : camera + ": " + message);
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

    /** Stops all streams together, and completes the recordings. It does not wait long for a thread that hangs. */
    @Override
    public void close() {
        Instant deadline = Instant.now().plus(STOP_TIMEOUT);
        List<WorkerThread> workers = all().stream()
                .flatMap(stream -> Stream.concat(stream.recording().workers().stream(), stream.workers().stream()))
                .toList();
        workers.forEach(WorkerThread::stop);
        // A thread that hangs may still use native memory, which is then left to the end of the process.
        if (workers.stream().allMatch(worker -> worker.join(deadline))) {
            all().forEach(LiveStream::close);
        }
    }
}
