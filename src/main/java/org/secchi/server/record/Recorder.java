package org.secchi.server.record;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.live.StreamPacket;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.server.fanout.Subscription;
import org.secchi.server.fanout.WorkerThread;

/** Records one feed on a thread of its own until it is stopped. After a failure it tries again, with a new file. */
public final class Recorder {
    /** A disk may hang for a while, as when it spins up. */
    private static final Duration BACKLOG = Duration.ofSeconds(30);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Feed feed;
    private final PacketHub hub;
    private final PacketHub enhanced;
    private final SegmentWriter writer;
    private final WorkerThread worker = new WorkerThread("record", this::run);
    private volatile @Nullable String error;

    /** The telemetry of a raw recording comes from the enhanced feed. */
    public Recorder(
            String camera,
            Feed feed,
            Duration segmentLength,
            PacketHub hub,
            PacketHub enhanced,
            RecordingFolder folder) {
        this.feed = feed;
        this.hub = hub;
        this.enhanced = enhanced;
        writer = new SegmentWriter(folder, camera, feed, segmentLength, System::nanoTime, () -> error = null);
    }

    private void run() {
        do {
            try (Subscription video = hub.subscribe(BACKLOG, () -> {});
                    Subscription telemetry = feed == Feed.RAW ? enhanced.subscribe(BACKLOG, () -> {}) : null) {
                record(video, telemetry);
            } catch (RuntimeException e) {
                if (error == null) {
                    Log.info("recording stopped: " + WorkerThread.explain(e));
                }
                error = WorkerThread.explain(e);
            } finally {
                closeFiles();
            }
        } while (worker.sleep(RETRY));
    }

    private void record(Subscription video, @Nullable Subscription telemetry) {
        long overflows = 0;
        while (true) {
            // Packets that were queued before a stop are still written.
            try (StreamPacket packet = video.poll(worker.isStopping() ? Duration.ZERO : POLL_INTERVAL)) {
                if (packet != null) {
                    writer.write(packet, hub.sound());
                }
                if (telemetry != null) {
                    copyTelemetry(telemetry);
                }
                if (packet == null && worker.isStopping()) {
                    break;
                }
            }
            if (video.overflows() > overflows) {
                overflows = video.overflows();
                Log.info("the disk is too slow, so the recording has a gap");
            }
            writer.flushIfDue();
        }
        writer.finishSegment();
    }

    private void copyTelemetry(Subscription telemetry) {
        for (StreamPacket next = telemetry.poll(Duration.ZERO); next != null; next = telemetry.poll(Duration.ZERO)) {
            try (StreamPacket packet = next) {
                writer.writeTelemetryOf(packet);
            }
        }
    }

    private void closeFiles() {
        try {
            writer.close();
        } catch (SecchiException e) {
            // A full disk fails here too, and the first cause is the one to report.
            error = Objects.requireNonNullElse(error, WorkerThread.explain(e));
        }
    }

    /** The name of the file that is being written. */
    Optional<String> file() {
        return writer.currentFile();
    }

    Optional<String> error() {
        return Optional.ofNullable(error);
    }

    WorkerThread worker() {
        return worker;
    }
}
