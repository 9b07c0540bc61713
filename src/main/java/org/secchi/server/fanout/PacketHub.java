package org.secchi.server.fanout;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;

/** Hands one feed's packets to its subscribers. It never waits for any of them. */
public final class PacketHub {
    private static final long MAX_CACHED_BYTES = 16 << 20;
    private static final long MIN_KEYFRAME_INTERVAL = Duration.ofMillis(250).toNanos();

    private final boolean caches;
    private final LongSupplier nanoTime;
    private final List<Subscription> subscribers = new ArrayList<>();
    private final List<StreamPacket> sinceKeyframe = new ArrayList<>();
    private long cachedBytes;
    private Track.@Nullable Video video;
    private Track.@Nullable Audio sound;
    private boolean keyframeWanted;
    private long lastKeyframe;

    /**
     * A new subscriber needs a keyframe. Secchi's own encoder is asked for one. A camera cannot be asked, so the raw
     * feed's packets since its latest keyframe are cached.
     */
    public PacketHub(Feed feed, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        lastKeyframe = nanoTime.getAsLong() - MIN_KEYFRAME_INTERVAL;
        caches = feed == Feed.RAW;
    }

    /** Takes ownership of the packet. */
    public synchronized void publish(StreamPacket packet) {
        try (packet) {
            if (packet.isKeyframe() && packet.track() instanceof Track.Video track) {
                video = track;
                keyframeWanted = false;
                lastKeyframe = nanoTime.getAsLong();
            }
            subscribers.forEach(subscriber -> subscriber.offer(packet));
            if (caches) {
                cache(packet);
            }
        }
    }

    private void cache(StreamPacket packet) {
        if (packet.isKeyframe() || cachedBytes > MAX_CACHED_BYTES) {
            clearCache();
        }
        if (packet.isKeyframe() || !sinceKeyframe.isEmpty()) {
            sinceKeyframe.add(packet.share());
            cachedBytes += packet.size();
        }
    }

    /** Drops the cached packets, which no new subscriber should see once the camera has gone. */
    public synchronized void clearCache() {
        sinceKeyframe.forEach(StreamPacket::close);
        sinceKeyframe.clear();
        cachedBytes = 0;
    }

    /** A subscriber that falls further behind than the backlog resumes at the next keyframe. */
    public synchronized Subscription subscribe(Duration backlog, Runnable onClose) {
        Subscription subscription = new Subscription(backlog, nanoTime, closed -> {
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

    /** Whether a new subscriber waits for a keyframe, and the last one was long enough ago to force another. */
    public synchronized boolean wantsKeyframe() {
        return keyframeWanted && nanoTime.getAsLong() - lastKeyframe >= MIN_KEYFRAME_INTERVAL;
    }

    public synchronized void setSound(Track.@Nullable Audio track) {
        sound = track;
    }

    /** The video track as of the latest keyframe, if there has been one. */
    public synchronized Optional<Track.Video> video() {
        return Optional.ofNullable(video);
    }

    /** The keyframe that a new subscriber would get first, if one is cached. The caller closes it. */
    public synchronized Optional<StreamPacket> cachedKeyframe() {
        return sinceKeyframe.stream().findFirst().map(StreamPacket::share);
    }

    public synchronized Track.@Nullable Audio sound() {
        return sound;
    }
}
