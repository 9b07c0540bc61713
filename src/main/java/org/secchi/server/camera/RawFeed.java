package org.secchi.server.camera;

import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.media.SourceInfo;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.live.Camera;
import org.secchi.media.live.LiveEncoder;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;

/** Passes the camera's own stream on. While that is away, viewers get NO SIGNAL in the camera's codec. */
final class RawFeed implements Camera.Listener, AutoCloseable {
    private static final Set<String> SLATE_CODECS = Set.of("h264", "hevc");

    private final PacketHub hub = new PacketHub(Feed.RAW);
    private final PacketHub enhanced;
    private final NoSignalSlate slate = new NoSignalSlate();
    private @Nullable LiveEncoder slates;
    private boolean flowing;

    /** The camera's sound goes to the enhanced feed too. */
    RawFeed(PacketHub enhanced) {
        this.enhanced = enhanced;
    }

    @Override
    public void connected(Track.@Nullable Audio sound) {
        hub.setSound(sound);
        enhanced.setSound(sound);
    }

    @Override
    public synchronized void received(StreamPacket packet) {
        if (packet.track() instanceof Track.Audio) {
            enhanced.publish(packet.share());
        } else {
            flowing = true;
            endSlates();
        }
        hub.publish(packet);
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
            slates = new LiveEncoder(EncoderSettings.of(track.codecName()), hub::publish);
        }
        Format format =
                Format.ofUsualVideo(track.size().width() & ~1, track.size().height() & ~1);
        slates.encode(
                slate.in(format),
                SourceInfo.generated(format, NoSignalSlate.RATE),
                time.getAsLong(),
                slate.describe(0),
                false);
    }

    private void endSlates() {
        if (slates != null) {
            slates.close();
            hub.forget();
        }
        slates = null;
    }

    PacketHub hub() {
        return hub;
    }

    @Override
    public synchronized void close() {
        endSlates();
        hub.forget();
        slate.close();
    }
}
