package org.secchi.server.rtsp;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.media.rtp.RtpPacketizer;
import org.secchi.server.access.Password;
import org.secchi.server.camera.LiveStream;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.Subscription;

/** One player's session. The connection's thread sets it up, and it sends on a thread of its own, which may block. */
final class RtspSession implements AutoCloseable {
    static final int FIRST_SEQUENCE = 1;

    private static final Duration BACKLOG = Duration.ofSeconds(2);

    private record SessionTrack(Track track, boolean inMpegTs, RtpSender sender) {}

    private final String id = Password.randomToken().substring(0, 16);
    private final LiveStream stream;
    private final Feed feed;
    private final Runnable releaseViewer;
    private final Runnable onProgress;
    private final Runnable disconnect;
    private final Map<Integer, SessionTrack> tracks = new TreeMap<>();
    private @Nullable Subscription subscription;
    private volatile boolean paused;

    /**
     * @param releaseViewer gives back the player's share of the viewer limit, and is run when the session closes
     * @param onProgress runs whenever the player is known to have received a frame
     * @param disconnect closes the connection, which is needed when the stream no longer matches its SDP
     */
    RtspSession(LiveStream stream, Feed feed, Runnable releaseViewer, Runnable onProgress, Runnable disconnect) {
        this.stream = stream;
        this.feed = feed;
        this.releaseViewer = releaseViewer;
        this.onProgress = onProgress;
        this.disconnect = disconnect;
    }

    String id() {
        return id;
    }

    /** Whether another track of that feed can still be added. */
    boolean canAddTrackOf(LiveStream other, Feed otherFeed) {
        return subscription == null && stream == other && feed == otherFeed;
    }

    /** Takes ownership of the sender. With {@code inMpegTs}, the track is wrapped in MPEG-TS. */
    void add(int number, Track track, boolean inMpegTs, RtpSender sender) {
        SessionTrack replaced = tracks.put(number, new SessionTrack(track, inMpegTs, sender));
        if (replaced != null) {
            replaced.sender.close();
        }
    }

    Set<Integer> trackNumbers() {
        return tracks.keySet();
    }

    void play() {
        paused = false;
        if (subscription == null) {
            Subscription packets = stream.subscribeViewer(feed, BACKLOG);
            subscription = packets;
            Thread.ofPlatform().name("secchi-rtsp-viewer").daemon().start(() -> send(packets));
        }
    }

    void pause() {
        paused = true;
    }

    private void send(Subscription packets) {
        try (PacketWriter writer = new PacketWriter()) {
            packets.forEach(writer::write);
        } catch (RuntimeException _) {
            disconnect.run();
        } finally {
            tracks.values().forEach(sessionTrack -> sessionTrack.sender.close());
        }
    }

    private final class PacketWriter implements AutoCloseable {
        private final Map<SessionTrack, RtpPacketizer> packetizers = new HashMap<>();
        private long origin;
        private boolean awaitsKeyframe = true;

        void write(StreamPacket packet) {
            awaitsKeyframe = paused || (awaitsKeyframe && !packet.isKeyframe());
            if (awaitsKeyframe) {
                return;
            }
            if (packetizers.isEmpty()) {
                origin = packet.time();
                tracks.values()
                        .forEach(sessionTrack -> packetizers.put(
                                sessionTrack,
                                new RtpPacketizer(sessionTrack.track, FIRST_SEQUENCE, sessionTrack.inMpegTs)));
            }
            boolean video = packet.track() instanceof Track.Video;
            SessionTrack sessionTrack = tracks.get(video ? 0 : 1);
            if (sessionTrack == null
                    || (!video && (!sessionTrack.track.equals(packet.track()) || packet.time() < origin))) {
                return;
            }
            if (sessionTrack.track.codec() != packet.track().codec()) {
                throw new SecchiException("the camera changed its codec");
            }
            Objects.requireNonNull(packetizers.get(sessionTrack)).write(packet, origin, sessionTrack.sender::add);
            if (sessionTrack.sender.flush()) {
                onProgress.run();
            }
        }

        @Override
        public void close() {
            packetizers.values().forEach(RtpPacketizer::close);
        }
    }

    @Override
    public void close() {
        if (subscription == null) {
            tracks.values().forEach(sessionTrack -> sessionTrack.sender.close());
        } else {
            subscription.close();
        }
        releaseViewer.run();
    }
}
