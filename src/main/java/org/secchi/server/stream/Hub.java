package org.secchi.server.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Piece;
import org.secchi.media.Track;

/** Hands one feed's pieces to its subscribers. It never waits for any of them. */
public final class Hub {
    private static final long MOST_CACHED = 16 << 20;
    private static final long KEYFRAME_SPACING = Duration.ofMillis(250).toNanos();

    private final boolean caches;
    private final List<Subscription> subscribers = new ArrayList<>();
    private final List<Piece> sinceKeyframe = new ArrayList<>();
    private long cachedBytes;
    private Track.@Nullable Video video;
    private Track.@Nullable Sound sound;
    private boolean keyframeWanted;
    private long lastKeyframe = System.nanoTime() - KEYFRAME_SPACING;

    /** A new subscriber needs a keyframe. Our own encoder is asked for one. Of a camera's stream, the latest is kept. */
    Hub(Feed feed) {
        caches = feed == Feed.RAW;
    }

    /** Takes over the piece. */
    synchronized void publish(Piece piece) {
        try (piece) {
            if (piece.isKeyframe() && piece.track() instanceof Track.Video track) {
                video = track;
                keyframeWanted = false;
                lastKeyframe = System.nanoTime();
            }
            subscribers.forEach(subscriber -> subscriber.offer(piece));
            if (caches) {
                cache(piece);
            }
        }
    }

    private void cache(Piece piece) {
        if (piece.isKeyframe() || cachedBytes > MOST_CACHED) {
            forget();
        }
        if (piece.isKeyframe() || !sinceKeyframe.isEmpty()) {
            sinceKeyframe.add(piece.share());
            cachedBytes += piece.size();
        }
    }

    /** Drops the cached pictures, which no new subscriber should see once the camera has gone. */
    synchronized void forget() {
        sinceKeyframe.forEach(Piece::close);
        sinceKeyframe.clear();
        cachedBytes = 0;
    }

    /** A subscriber that falls further behind than the backlog goes on from the next keyframe. */
    synchronized Subscription subscribe(Duration backlog, Runnable onClose) {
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

    synchronized boolean hasSubscribers() {
        return !subscribers.isEmpty();
    }

    synchronized boolean wantsKeyframe() {
        return keyframeWanted && System.nanoTime() - lastKeyframe >= KEYFRAME_SPACING;
    }

    synchronized void setSound(Track.@Nullable Sound track) {
        sound = track;
    }

    /** The video as of the latest keyframe, if there has been one. */
    public synchronized Optional<Track.Video> video() {
        return Optional.ofNullable(video);
    }

    /** The keyframe that a new subscriber would get first, if one is kept. The caller closes it. */
    public synchronized Optional<Piece> keyframe() {
        return sinceKeyframe.stream().findFirst().map(Piece::share);
    }

    public synchronized Track.@Nullable Sound sound() {
        return sound;
    }
}
