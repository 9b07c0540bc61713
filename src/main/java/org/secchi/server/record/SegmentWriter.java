package org.secchi.server.record;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.server.fanout.Feed;

/** Writes one feed's packets into a series of segments. One thread writes, and any may ask for the current file. */
final class SegmentWriter implements AutoCloseable {
    private static final long FLUSH_AFTER = Duration.ofMillis(700).toNanos();
    private static final long SYNC_EVERY = Duration.ofSeconds(2).toNanos();

    private final RecordingFolder folder;
    private final String camera;
    private final Feed feed;
    private final Duration segmentLength;
    private final LongSupplier nanoTime;
    private final Runnable onNewSegment;

    /** Oldest first. A raw recording keeps the previous segment open for its late telemetry. */
    private final Deque<Segment> open = new ArrayDeque<>();

    private volatile @Nullable String currentFile;
    private long lastWrite;
    private long lastSync;

    SegmentWriter(
            RecordingFolder folder,
            String camera,
            Feed feed,
            Duration segmentLength,
            LongSupplier nanoTime,
            Runnable onNewSegment) {
        this.folder = folder;
        this.camera = camera;
        this.feed = feed;
        this.segmentLength = segmentLength;
        this.nanoTime = nanoTime;
        this.onNewSegment = onNewSegment;
        lastSync = nanoTime.getAsLong();
    }

    /** Writes the packet, after starting a new segment if one is due. The sound is the track that the feed has now. */
    void write(StreamPacket packet, Track.@Nullable Audio sound) {
        // A raw recording holds only what the camera sent.
        if (feed == Feed.RAW && packet.isSlate()) {
            return;
        }
        if (packet.isKeyframe() && (currentFile == null || !open.getLast().accepts(packet, sound, segmentLength))) {
            finishSegment();
            // A camera that stays away does not fill the disk with files of NO SIGNAL.
            if (!packet.isSlate()) {
                startSegment(packet, sound);
            }
        }
        if (currentFile != null) {
            open.getLast().write(packet);
            packet.telemetry().ifPresent(open.getLast()::write);
        }
        lastWrite = nanoTime.getAsLong();
    }

    /**
     * Adds an enhanced frame's telemetry to a raw recording. It comes a little after the camera's frame, so it may belong
     * to the previous segment.
     */
    void writeTelemetryOf(StreamPacket enhanced) {
        open.reversed().stream()
                .filter(segment -> enhanced.time() >= segment.start() && !enhanced.isSlate())
                .findFirst()
                .ifPresent(segment -> enhanced.telemetry().ifPresent(segment::write));
    }

    /** Writes out the last fragment once packets have stopped coming, and forces the files to disk at intervals. */
    void flushIfDue() {
        if (currentFile != null && nanoTime.getAsLong() - lastWrite > FLUSH_AFTER) {
            open.getLast().flush();
        }
        if (currentFile != null && nanoTime.getAsLong() - lastSync > SYNC_EVERY) {
            open.getLast().sync();
            lastSync = nanoTime.getAsLong();
        }
    }

    private void startSegment(StreamPacket keyframe, Track.@Nullable Audio sound) {
        while (open.size() > (feed == Feed.RAW ? 1 : 0)) {
            open.removeFirst().close();
        }
        open.addLast(new Segment(folder, camera, feed, keyframe, sound));
        currentFile = open.getLast().name();
        Log.info("recording to " + currentFile);
        onNewSegment.run();
    }

    /** Completes the current video file. The next keyframe starts another. */
    void finishSegment() {
        if (currentFile != null) {
            currentFile = null;
            open.getLast().finish();
        }
    }

    /** The name of the video file that is being written. */
    Optional<String> currentFile() {
        return Optional.ofNullable(currentFile);
    }

    /** Closes all files, completed or not, and then throws the first failure. Writing may start again afterwards. */
    @Override
    public void close() {
        currentFile = null;
        SecchiException failure = null;
        while (!open.isEmpty()) {
            try {
                open.removeFirst().close();
            } catch (SecchiException e) {
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
