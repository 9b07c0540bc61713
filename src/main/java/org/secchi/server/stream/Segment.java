package org.secchi.server.stream;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Piece;
import org.secchi.media.Rational;
import org.secchi.media.Relay;
import org.secchi.media.Track;
import org.secchi.telemetry.Sidecar;
import org.secchi.telemetry.Telemetry;

/** One file of a recording, with its telemetry beside it. */
final class Segment implements AutoCloseable {
    private final Archive archive;
    private final Path file;
    private final Track.Video video;
    private final long start;
    private final Relay relay;
    private final Sidecar sidecar;

    Segment(Archive archive, String camera, Feed feed, Piece keyframe, Track.@Nullable Sound sound) {
        this.archive = archive;
        video = (Track.Video) keyframe.track();
        start = keyframe.time();
        file = archive.create(camera, feed, Relay.extensionFor(video, sound));
        Relay opened = null;
        try {
            opened = new Relay(new Address.Local(file), video, sound, () -> false);
            sidecar = Sidecar.at(Archive.sidecarOf(file));
            relay = opened;
        } catch (RuntimeException e) {
            if (opened != null) {
                opened.close();
            }
            var _ = file.toFile().delete();
            archive.release(file);
            throw e;
        }
    }

    /** Whether the stream from this keyframe on still belongs here. */
    boolean takes(Piece keyframe, Track.@Nullable Sound sound, Duration length) {
        return keyframe.track() instanceof Track.Video next
                && next.continues(video)
                && !relay.lacks(sound)
                && (keyframe.time() - start) * Rational.TICK.value() < length.toMillis() / 1e3;
    }

    long start() {
        return start;
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    void write(Piece piece) {
        relay.write(piece);
    }

    void write(Telemetry record) {
        sidecar.write(record);
    }

    void flush() {
        relay.flush();
    }

    /** Makes what was written survive a loss of power. */
    void sync() {
        for (Path path : List.of(file, Archive.sidecarOf(file))) {
            try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
                channel.force(false);
            } catch (IOException e) {
                throw new SecchiException("cannot write " + path, e);
            }
        }
    }

    /** Completes the video. The telemetry may still be written to. */
    void finish() {
        relay.finish();
    }

    @Override
    public void close() {
        archive.release(file);
        relay.close();
        sidecar.close();
    }
}
