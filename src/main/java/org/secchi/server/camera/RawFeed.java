package org.secchi.server.camera;

import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.frame.Format;
import org.secchi.media.SourceInfo;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.live.Camera;
import org.secchi.media.live.LiveEncoder;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.media.rtp.RtpPacketizer;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;

/**
 * Relays the camera's own stream. While that is away, viewers get NO SIGNAL in the camera's codec.
 *
 * <p>The thread that receives from the camera takes this object's lock, so nothing is encoded while it is held.
 */
final class RawFeed implements Camera.Listener, AutoCloseable {
    private static final Set<String> SLATE_CODECS = Set.of("h264", "hevc");

    private final PacketHub hub = new PacketHub(Feed.RAW, System::nanoTime);
    private final PacketHub enhanced;
    private long videoPackets;
    private boolean cameraIsSending;

    /** How often the camera's video has started. Slates of an earlier gap are out of date. */
    private long cameraStarts;

    // Only the thread that sends slates uses these.
    private final NoSignalSlate slate = new NoSignalSlate();
    private @Nullable LiveEncoder slateEncoder;
    private long slateGap;

    /** The camera's sound goes to the enhanced feed too. */
    RawFeed(PacketHub enhanced) {
        this.enhanced = enhanced;
    }

    @Override
    public synchronized void connected(Track.@Nullable Audio sound) {
        videoPackets = 0;
        hub.setSound(sound);
        enhanced.setSound(sound);
        if (sound != null && !RtpPacketizer.carriesAsItIs(sound)) {
            Log.warningOnce("the " + sound.codecName() + " sound is "
                    + (RtpPacketizer.carries(sound) ? "converted to aac" : "left out") + " for RTSP viewers");
        }
    }

    @Override
    public synchronized void received(StreamPacket packet) {
        if (packet.track() instanceof Track.Audio) {
            enhanced.publish(packet.share());
        } else {
            videoPackets++;
            if (!cameraIsSending) {
                cameraIsSending = true;
                cameraStarts++;
                hub.clearCache();
            }
        }
        hub.publish(packet);
    }

    /** How many video packets the latest connection has given. */
    synchronized long videoPackets() {
        return videoPackets;
    }

    /** Lets slates be sent until the camera's next video packet. */
    synchronized void signalLost() {
        cameraIsSending = false;
        hub.clearCache();
    }

    /** Sends a NO SIGNAL frame, if the camera's video is away and someone subscribes. One thread calls it. */
    void sendSlate(LongSupplier time) {
        long gap = cameraStarts();
        Track.Video track = hub.video().orElse(null);
        if (!isInGap(gap) || track == null || !hub.hasSubscribers() || !SLATE_CODECS.contains(track.codecName())) {
            closeSlateEncoder();
            return;
        }
        if (slateEncoder == null || slateGap != gap) {
            closeSlateEncoder();
            slateGap = gap;
            slateEncoder = new LiveEncoder(EncoderSettings.of(track.codecName()), packet -> publishSlate(packet, gap));
        }
        Format format =
                Format.ofUsualVideo(track.size().width() & ~1, track.size().height() & ~1);
        slateEncoder.encode(
                slate.frameIn(format),
                SourceInfo.generated(format, NoSignalSlate.RATE),
                time.getAsLong(),
                slate.telemetry(0),
                false);
    }

    private synchronized long cameraStarts() {
        return cameraStarts;
    }

    private synchronized boolean isInGap(long gap) {
        return !cameraIsSending && cameraStarts == gap;
    }

    /** The camera may have returned while the slate was being encoded. */
    private synchronized void publishSlate(StreamPacket packet, long gap) {
        if (isInGap(gap)) {
            hub.publish(packet);
        } else {
            packet.close();
        }
    }

    private void closeSlateEncoder() {
        if (slateEncoder == null) {
            return;
        }
        slateEncoder.close();
        slateEncoder = null;
        synchronized (this) {
            if (isInGap(slateGap)) {
                hub.clearCache();
            }
        }
    }

    PacketHub hub() {
        return hub;
    }

    /** Call it only once no thread uses the feed. */
    @Override
    public void close() {
        closeSlateEncoder();
        hub.clearCache();
        slate.close();
    }
}
