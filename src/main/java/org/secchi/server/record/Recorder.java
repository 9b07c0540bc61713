package org.secchi.server.record;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.live.StreamPacket;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.server.fanout.Subscription;
import org.secchi.server.fanout.WorkerThread;

/** Records one feed in segments, from its start until it is stopped. After a failure it tries again, with a new file. */
public final class Recorder {
    /** A disk may hang for a while, as when it spins up. */
    private static final Duration BACKLOG = Duration.ofSeconds(30);

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final long FLUSH_AFTER = Duration.ofMillis(700).toNanos();
    private static final long SYNC_EVERY = Duration.ofSeconds(2).toNanos();

    private final StreamSettings settings;
    private final Feed feed;
    private final PacketHub hub;
    private final PacketHub enhanced;
    private final RecordingFolder folder;
    private final Consumer<String> log;
    private final WorkerThread worker = new WorkerThread("record", this::run);
    private final Deque<Segment> segments = new ArrayDeque<>();
    private volatile @Nullable String file;
    private volatile @Nullable String error;

    /** The telemetry of a raw recording comes from the enhanced feed. */
    public Recorder(
            StreamSettings settings,
            Feed feed,
            PacketHub hub,
            PacketHub enhanced,
            RecordingFolder folder,
            Consumer<String> log) {
        this.settings = settings;
        this.feed = feed;
        this.hub = hub;
        this.enhanced = enhanced;
        this.folder = folder;
        this.log = log;
    }

    private void run() {
        do {
            try (Subscription video = hub.subscribe(BACKLOG, () -> {});
                    Subscription records = feed == Feed.RAW ? enhanced.subscribe(BACKLOG, () -> {}) : null) {
                record(video, records);
            } catch (RuntimeException e) {
                if (error == null) {
                    log.accept("recording stopped: " + WorkerThread.explain(e));
                }
                error = WorkerThread.explain(e);
            } finally {
                abandon();
            }
        } while (worker.sleep(RETRY));
    }

    private void record(Subscription video, @Nullable Subscription records) {
        long lastWrite = System.nanoTime();
        long lastSync = lastWrite;
        long overflows = 0;
        while (true) {
            // What has come before a stop is still written.
            try (StreamPacket packet = video.poll(worker.getAsBoolean() ? Duration.ZERO : POLL)) {
                // A raw recording holds only what the camera sent.
                if (packet != null && !(feed == Feed.RAW && packet.isSlate())) {
                    write(packet);
                    lastWrite = System.nanoTime();
                }
                if (records != null) {
                    copyRecords(records);
                }
                if (packet == null && worker.getAsBoolean()) {
                    break;
                }
            }
            if (video.overflows() > overflows) {
                overflows = video.overflows();
                log.accept("the disk is too slow, so the recording has a gap");
            }
            if (file != null && System.nanoTime() - lastWrite > FLUSH_AFTER) {
                segments.getLast().flush();
            }
            if (file != null && System.nanoTime() - lastSync > SYNC_EVERY) {
                segments.getLast().sync();
                lastSync = System.nanoTime();
            }
        }
        finishSegment();
    }

    private void write(StreamPacket packet) {
        if (packet.isKeyframe()
                && (file == null || !segments.getLast().takes(packet, hub.sound(), settings.segment()))) {
            finishSegment();
            // A camera that stays away does not fill the disk with files of NO SIGNAL.
            if (!packet.isSlate()) {
                startSegment(packet);
            }
        }
        if (file != null) {
            segments.getLast().write(packet);
            packet.telemetry().ifPresent(segments.getLast()::write);
        }
    }

    /** Records come a little after the camera's frames, so some belong to the segment before. */
    private void copyRecords(Subscription records) {
        for (StreamPacket next = records.poll(Duration.ZERO); next != null; next = records.poll(Duration.ZERO)) {
            try (StreamPacket packet = next) {
                segments.reversed().stream()
                        .filter(segment -> packet.time() >= segment.start() && !packet.isSlate())
                        .findFirst()
                        .ifPresent(segment -> packet.telemetry().ifPresent(segment::write));
            }
        }
    }

    private void startSegment(StreamPacket keyframe) {
        while (segments.size() > (feed == Feed.RAW ? 1 : 0)) {
            segments.removeFirst().close();
        }
        segments.addLast(new Segment(folder, settings.name(), feed, keyframe, hub.sound()));
        file = segments.getLast().name();
        log.accept("recording to " + file);
        error = null;
    }

    private void finishSegment() {
        if (file != null) {
            file = null;
            segments.getLast().finish();
        }
    }

    private void abandon() {
        file = null;
        while (!segments.isEmpty()) {
            try {
                segments.removeFirst().close();
            } catch (SecchiException e) {
                // A full disk fails here too, and the first cause stands.
                error = Objects.requireNonNullElse(error, WorkerThread.explain(e));
            }
        }
    }

    /** The name of the file that is being written. */
    Optional<String> file() {
        return Optional.ofNullable(file);
    }

    Optional<String> error() {
        return Optional.ofNullable(error);
    }

    WorkerThread worker() {
        return worker;
    }
}
