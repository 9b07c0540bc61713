package org.secchi.server.fanout;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;

/** Hands one feed's pieces to its subscribers. It never waits for any of them. */
public final class PacketHub {
    private static final long MOST_CACHED = 16 << 20;
    private static final long KEYFRAME_SPACING = Duration.ofMillis(250).toNanos();

    private final boolean caches;
    private final List<Subscription> subscribers = new ArrayList<>();
    private final List<StreamPacket> sinceKeyframe = new ArrayList<>();
    private long cachedBytes;
    private Track.@Nullable Video video;
    private Track.@Nullable Audio sound;
    private boolean keyframeWanted;
    private long lastKeyframe = System.nanoTime() - KEYFRAME_SPACING;

    /** A new subscriber needs a keyframe. Our own encoder is asked for one. Of a camera's stream, the latest is kept. */
    public PacketHub(Feed feed) {
        caches = feed == Feed.RAW;
    }

    /** Takes over the piece. */
    public synchronized void publish(StreamPacket packet) {
        try (packet) {
            if (packet.isKeyframe() && packet.track() instanceof Track.Video track) {
                video = track;
                keyframeWanted = false;
                lastKeyframe = System.nanoTime();
            }
            subscribers.forEach(subscriber -> subscriber.offer(packet));
            if (caches) {
                cache(packet);
            }
        }
    }

    private void cache(StreamPacket packet) {
        if (packet.isKeyframe() || cachedBytes > MOST_CACHED) {
            forget();
        }
        if (packet.isKeyframe() || !sinceKeyframe.isEmpty()) {
            sinceKeyframe.add(packet.share());
            cachedBytes += packet.size();
        }
    }

    /** Drops the cached pictures, which no new subscriber should see once the camera has gone. */
    public synchronized void forget() {
        sinceKeyframe.forEach(StreamPacket::close);
        sinceKeyframe.clear();
        cachedBytes = 0;
    }

    /** A subscriber that falls further behind than the backlog goes on from the next keyframe. */
    public synchronized Subscription subscribe(Duration backlog, Runnable onClose) {
        Subscription subscription = new Subscription(backlog, closed -> {
            unsubscribe(closed);
            onClose.run();
        });
        sinceKeyframe.forEach(subscription::offer);
        subscribers.add(subscription);
        keyframeWanted = true;
        return subscription;
    }

    private synchronized void unsubscribe(Subscription subscription) {
        subscribers.remove(subscription);
    }

    public synchronized boolean hasSubscribers() {
        return !subscribers.isEmpty();
    }

    public synchronized boolean wantsKeyframe() {
        return keyframeWanted && System.nanoTime() - lastKeyframe >= KEYFRAME_SPACING;
    }

    public synchronized void setSound(Track.@Nullable Audio track) {
        sound = track;
    }

    /** The video as of the latest keyframe, if there has been one. */
    public synchronized Optional<Track.Video> video() {
        return Optional.ofNullable(video);
    }

    /** The keyframe that a new subscriber would get first, if one is kept. The caller closes it. */
    public synchronized Optional<StreamPacket> keyframe() {
        return sinceKeyframe.stream().findFirst().map(StreamPacket::share);
    }

    public synchronized Track.@Nullable Audio sound() {
        return sound;
    }
}
