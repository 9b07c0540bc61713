package org.secchi.server.stream;

import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.media.Camera;
import org.secchi.media.Encoding;
import org.secchi.media.LiveEncoder;
import org.secchi.media.Piece;
import org.secchi.media.SourceInfo;
import org.secchi.media.Track;

/** Passes the camera's own stream on. While that is away, viewers get NO SIGNAL in the camera's codec. */
final class RawFeed implements Camera.Listener, AutoCloseable {
    private static final Set<String> SLATE_CODECS = Set.of("h264", "hevc");

    private final Hub hub = new Hub(Feed.RAW);
    private final Hub enhanced;
    private final Slate slate = new Slate();
    private @Nullable LiveEncoder slates;
    private boolean flowing;

    /** The camera's sound goes to the enhanced feed too. */
    RawFeed(Hub enhanced) {
        this.enhanced = enhanced;
    }

    @Override
    public void connected(Track.@Nullable Sound sound) {
        hub.setSound(sound);
        enhanced.setSound(sound);
    }

    @Override
    public synchronized void received(Piece piece) {
        if (piece.track() instanceof Track.Sound) {
            enhanced.publish(piece.share());
        } else {
            flowing = true;
            endSlates();
        }
        hub.publish(piece);
    }

    synchronized void disconnected() {
        flowing = false;
        hub.forget();
    }

    synchronized void fill(LongSupplier time) {
        Track.Video track = hub.video().orElse(null);
        if (flowing || track == null || !hub.hasSubscribers() || !SLATE_CODECS.contains(track.codecName())) {
            endSlates();
            return;
        }
        if (slates == null) {
            slates = new LiveEncoder(Encoding.of(track.codecName()), hub::publish);
        }
        Format format =
                Format.ofUsualVideo(track.size().width() & ~1, track.size().height() & ~1);
        slates.encode(
                slate.in(format), SourceInfo.generated(format, Slate.RATE), time.getAsLong(), slate.describe(0), false);
    }

    private void endSlates() {
        if (slates != null) {
            slates.close();
            hub.forget();
        }
        slates = null;
    }

    Hub hub() {
        return hub;
    }

    @Override
    public synchronized void close() {
        endSlates();
        hub.forget();
        slate.close();
    }
}
