package org.secchi.server.rtsp;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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

    /** Guarded by this session's lock, as is the next sequence number of each track. */
    private boolean paused;

    private final int[] nextSequences = {FIRST_SEQUENCE, FIRST_SEQUENCE};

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

    /** Whether the player has sent an RTCP report over UDP, for any track, since the last call. */
    boolean receiveReports() {
        boolean received = false;
        for (SessionTrack sessionTrack : tracks.values()) {
            received |= sessionTrack.sender instanceof UdpRtpSender udp && udp.receiveReports();
        }
        return received;
    }

    /** Returns the sequence number of each track's next packet. */
    synchronized Map<Integer, Integer> play() {
        paused = false;
        if (subscription == null) {
            Subscription packets = stream.subscribeViewer(feed, BACKLOG);
            subscription = packets;
            Thread.ofPlatform().name("secchi-rtsp-viewer").daemon().start(() -> send(packets));
        }
        Map<Integer, Integer> sequences = new TreeMap<>();
        tracks.keySet().forEach(number -> sequences.put(number, nextSequences[number]));
        return sequences;
    }

    synchronized void pause() {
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

        /** Flushing waits for the connection's thread, which takes the session's lock, so it is done outside it. */
        void write(StreamPacket packet) {
            RtpSender sender;
            synchronized (RtspSession.this) {
                sender = packetize(packet);
            }
            if (sender != null && sender.flush()) {
                onProgress.run();
            }
        }

        /** Returns the sender that was given the packet, if any. */
        private @Nullable RtpSender packetize(StreamPacket packet) {
            awaitsKeyframe = paused || (awaitsKeyframe && !packet.isKeyframe());
            if (awaitsKeyframe) {
                return null;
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
                return null;
            }
            if (sessionTrack.track.codec() != packet.track().codec()) {
                throw new SecchiException("the camera changed its codec");
            }
            Objects.requireNonNull(packetizers.get(sessionTrack)).write(packet, origin, rtp -> {
                if (!RtpPacketizer.isRtcp(rtp)) {
                    nextSequences[video ? 0 : 1] = (((rtp.get(2) & 0xFF) << 8 | (rtp.get(3) & 0xFF)) + 1) & 0xFFFF;
                }
                sessionTrack.sender.add(rtp);
            });
            return sessionTrack.sender;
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
