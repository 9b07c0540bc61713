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

/** One player's session. The connection's thread sets it up, and a thread of its own sends, so that it can wait. */
final class RtspSession implements AutoCloseable {
    static final int FIRST_SEQUENCE = 1;

    private static final Duration BACKLOG = Duration.ofSeconds(2);

    private record Leg(Track track, boolean wrapped, RtpSender delivery) {}

    private final String id = Password.token().substring(0, 16);
    private final LiveStream stream;
    private final Feed feed;
    private final Runnable seat;
    private final Runnable onProgress;
    private final Runnable hangUp;
    private final Map<Integer, Leg> legs = new TreeMap<>();
    private @Nullable Subscription subscription;
    private volatile boolean paused;

    /**
     * Takes over the seat.
     *
     * @param onProgress runs whenever the player has taken a frame
     * @param hangUp ends the connection, when the stream is no longer what was described
     */
    RtspSession(LiveStream stream, Feed feed, Runnable seat, Runnable onProgress, Runnable hangUp) {
        this.stream = stream;
        this.feed = feed;
        this.seat = seat;
        this.onProgress = onProgress;
        this.hangUp = hangUp;
    }

    String id() {
        return id;
    }

    /** Whether another track of that feed can still be added. */
    boolean takesTrackOf(LiveStream other, Feed otherFeed) {
        return subscription == null && stream == other && feed == otherFeed;
    }

    /** Takes over the delivery. A wrapped track goes inside MPEG-TS. */
    void add(int number, Track track, boolean wrapped, RtpSender delivery) {
        Leg former = legs.put(number, new Leg(track, wrapped, delivery));
        if (former != null) {
            former.delivery.close();
        }
    }

    Set<Integer> tracks() {
        return legs.keySet();
    }

    void play() {
        paused = false;
        if (subscription == null) {
            Subscription pieces = stream.watch(feed, BACKLOG);
            subscription = pieces;
            Thread.ofPlatform().name("secchi-rtsp-viewer").daemon().start(() -> send(pieces));
        }
    }

    void pause() {
        paused = true;
    }

    private void send(Subscription pieces) {
        try (Sender sender = new Sender()) {
            pieces.forEach(sender::send);
        } catch (RuntimeException _) {
            hangUp.run();
        } finally {
            legs.values().forEach(leg -> leg.delivery.close());
        }
    }

    private final class Sender implements AutoCloseable {
        private final Map<Leg, RtpPacketizer> packetizers = new HashMap<>();
        private long origin;
        private boolean awaitsKeyframe = true;

        void send(StreamPacket packet) {
            awaitsKeyframe = paused || (awaitsKeyframe && !packet.isKeyframe());
            if (awaitsKeyframe) {
                return;
            }
            if (packetizers.isEmpty()) {
                origin = packet.time();
                legs.values()
                        .forEach(
                                leg -> packetizers.put(leg, new RtpPacketizer(leg.track, FIRST_SEQUENCE, leg.wrapped)));
            }
            boolean video = packet.track() instanceof Track.Video;
            Leg leg = legs.get(video ? 0 : 1);
            if (leg == null || (!video && (!leg.track.equals(packet.track()) || packet.time() < origin))) {
                return;
            }
            if (leg.track.codec() != packet.track().codec()) {
                throw new SecchiException("the camera changed its codec");
            }
            Objects.requireNonNull(packetizers.get(leg)).write(packet, origin, leg.delivery::add);
            if (leg.delivery.flush()) {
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
            legs.values().forEach(leg -> leg.delivery.close());
        } else {
            subscription.close();
        }
        seat.run();
    }
}
