package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Container;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.live.AacConverter;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.media.mux.MemoryMuxer;
import org.secchi.media.tracks.SoundTrial;

/** One viewer's RTP and RTCP for one track, from FFmpeg's packetizer. Sound that it cannot carry goes as AAC. */
public final class RtpPacketizer implements AutoCloseable {
    /** With its headers and a tunnel's, a packet still fits an Ethernet frame. */
    public static final int PACKET_SIZE = 1400;

    private static final Set<String> VIDEO =
            Set.of("h264", "hevc", "mjpeg", "mpeg4", "mpeg2video", "mpeg1video", "vp8");

    private final ResourceStack resources = new ResourceStack();
    private final @Nullable AacConverter converter;
    private final MemoryMuxer muxer;
    private final boolean inMpegTs;
    private long lastDts = Integer.MIN_VALUE;

    /**
     * Throws SecchiException if RTP cannot carry the track.
     *
     * @param inMpegTs whether the track goes inside MPEG-TS, which needs no SDP
     */
    public RtpPacketizer(Track track, int firstSequence, boolean inMpegTs) {
        this.inMpegTs = inMpegTs;
        if (track instanceof Track.Video && !carries(track)) {
            throw new SecchiException("RTP cannot carry " + track.codecName());
        }
        try {
            converter = track instanceof Track.Audio sound && !carriesAsItIs(sound)
                    ? resources.add(new AacConverter(sound), AacConverter::close)
                    : null;
            muxer = resources.add(
                    open(converter == null ? track : converter.track(), firstSequence, inMpegTs), MemoryMuxer::close);
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    private static MemoryMuxer open(Track track, int firstSequence, boolean inMpegTs) {
        return inMpegTs
                ? new MemoryMuxer(
                        "rtp_mpegts", track, PACKET_SIZE, Map.of("rtp_muxer_options", "seq=" + firstSequence), _ -> {})
                : new MemoryMuxer(
                        "rtp",
                        track,
                        PACKET_SIZE,
                        Map.of("seq", String.valueOf(firstSequence), "max_delay", "0", "avoid_negative_ts", "disabled"),
                        _ -> {});
    }

    /** Whether RTP can carry the track, if need be after converting it. */
    public static boolean carries(Track track) {
        if (!(track instanceof Track.Audio sound)) {
            return VIDEO.contains(track.codecName());
        }
        try (RtpPacketizer _ = new RtpPacketizer(sound, 0, false)) {
            return true;
        } catch (SecchiException _) {
            return false;
        }
    }

    public static boolean carriesAsItIs(Track.Audio sound) {
        return Container.RTP_AUDIO.contains(sound.codecName()) && SoundTrial.passes("rtp", sound);
    }

    /** Whether any of the frame comes out. FFmpeg silently drops a JPEG that RTP cannot carry. */
    public static boolean carries(StreamPacket keyframe) {
        AtomicBoolean sent = new AtomicBoolean();
        try (RtpPacketizer trial = new RtpPacketizer(keyframe.track(), 0, false)) {
            trial.write(keyframe, keyframe.time(), packet -> sent.compareAndSet(false, !isRtcp(packet)));
        } catch (SecchiException _) {
            return false;
        }
        return sent.get();
    }

    /** The media section of an SDP, without a control address. */
    public String sdp() {
        return muxer.sdp().replaceAll("a=control:.*\r\n", "");
    }

    /**
     * Passes on the frame's RTP and RTCP packets, each of which is valid only during the call.
     *
     * @param origin the time at which this packetizer was made, from which its sender reports count
     */
    public void write(StreamPacket streamPacket, long origin, Consumer<ByteBuffer> packets) {
        try {
            if (converter == null) {
                packetize(streamPacket, origin, packets);
            } else {
                converter.convert(streamPacket, converted -> packetize(converted, origin, packets));
            }
        } catch (SecchiException e) {
            if (streamPacket.track() instanceof Track.Video) {
                throw e;
            }
            Log.warningOnce("some of the sound is left out for RTSP viewers: " + e.getMessage());
        }
    }

    private void packetize(StreamPacket streamPacket, long origin, Consumer<ByteBuffer> packets) {
        // Plain RTP has no decoding times, but FFmpeg wants one that is earlier than any frame.
        lastDts = inMpegTs ? Math.max(lastDts + 1, streamPacket.packet().raw().dts() - origin) : Integer.MIN_VALUE;
        muxer.write(streamPacket, Math.max(lastDts, streamPacket.time() - origin), lastDts, 0, packets);
    }

    public static boolean isRtcp(ByteBuffer packet) {
        int type = packet.get(1) & 0xFF;
        return type >= 200 && type <= 204;
    }

    @Override
    public void close() {
        resources.close();
    }
}
