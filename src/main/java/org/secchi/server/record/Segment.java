package org.secchi.server.record;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.live.Remuxer;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.server.fanout.Feed;
import org.secchi.telemetry.Sidecar;
import org.secchi.telemetry.Telemetry;

/** One file of a recording, with its telemetry sidecar. */
final class Segment implements AutoCloseable {
    private final RecordingFolder folder;
    private final String camera;
    private final Path file;
    private final Track.Video video;
    private final long start;
    private final Remuxer remuxer;
    private final Sidecar sidecar;

    Segment(RecordingFolder folder, String camera, Feed feed, StreamPacket keyframe, Track.@Nullable Audio sound) {
        this.folder = folder;
        this.camera = camera;
        video = (Track.Video) keyframe.track();
        start = keyframe.time();
        file = folder.create(camera, feed, Remuxer.extensionFor(video, sound));
        Remuxer opened = null;
        try {
            opened = new Remuxer(new Address.Local(file), video, sound, () -> false);
            sidecar = Sidecar.at(RecordingFolder.sidecarOf(file));
            remuxer = opened;
        } catch (RuntimeException e) {
            if (opened != null) {
                opened.close();
            }
            var _ = file.toFile().delete();
            folder.release(file);
            throw e;
        }
    }

    /** Whether the stream from this keyframe on still belongs in this segment, given the wanted length. */
    boolean accepts(StreamPacket keyframe, Track.@Nullable Audio sound, Duration length) {
        return keyframe.track() instanceof Track.Video next
                && next.continues(video)
                && !remuxer.lacks(sound)
                && (keyframe.time() - start) * Rational.TICK.value() < length.toMillis() / 1e3;
    }

    /** The presentation time of its first frame, on the stream's clock. */
    long start() {
        return start;
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    void write(StreamPacket packet) {
        remuxer.write(packet);
    }

    void write(Telemetry record) {
        sidecar.write(record);
    }

    void flush() {
        remuxer.flush();
    }

    /** Makes what was written survive a loss of power. */
    void sync() {
        for (Path path : List.of(file, RecordingFolder.sidecarOf(file))) {
            try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
                channel.force(false);
            } catch (IOException e) {
                folder.checkDisk(camera);
                throw new SecchiException("cannot write " + path, e);
            }
        }
    }

    /** Completes the video. The telemetry may still be written to. */
    void finish() {
        remuxer.finish();
    }

    @Override
    public void close() {
        try (sidecar) {
            remuxer.close();
        } finally {
            folder.release(file);
        }
    }
}
