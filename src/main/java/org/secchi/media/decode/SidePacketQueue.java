package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.PacketInput;

/** Holds the packets of the side tracks until the next frame carries them through the pipeline. */
final class SidePacketQueue implements AutoCloseable {
    private final List<SideTrack> tracks;
    private final Map<Integer, SideTrack> byStream = new HashMap<>();
    private final List<Packet> waiting = new ArrayList<>();
    private final Rational videoBase;
    private long videoTime = AV_NOPTS_VALUE;
    private double latestSeconds;

    SidePacketQueue(PacketInput input) {
        tracks = input.otherStreams().stream().map(SideTrack::new).toList();
        tracks.forEach(track -> byStream.put(track.index(), track));
        videoBase = Rational.of(input.video().time_base());
    }

    List<SideTrack> tracks() {
        return tracks;
    }

    /**
     * Remembers the latest video timestamp. KLV often has none of its own, and belongs to the frame that it is stored
     * beside.
     */
    void noteVideoTime(Packet video) {
        videoTime =
                video.raw().pts() == AV_NOPTS_VALUE ? videoTime : video.raw().pts();
    }

    /** Takes over a packet of any stream, and keeps it if it is of a side track. */
    void offer(Packet packet) {
        SideTrack track = byStream.get(packet.stream());
        if (track == null || track.type() == AVMEDIA_TYPE_VIDEO) {
            packet.close();
            return;
        }
        AVPacket raw = packet.raw();
        if (raw.dts() == AV_NOPTS_VALUE) {
            boolean borrows = raw.pts() == AV_NOPTS_VALUE && track.type() == AVMEDIA_TYPE_DATA;
            raw.dts(borrows ? videoBase.rescale(videoTime, track.timeBase()) : raw.pts())
                    .pts(raw.dts());
        }
        waiting.add(packet);
    }

    /** Moves the waiting packets that lie between two output times to the frame, and discards the others. */
    void deliver(DecodedFrame decoded, TimestampNormalizer timestamps, double fromSeconds, double toSeconds) {
        for (Packet packet : waiting) {
            SideTrack track = Objects.requireNonNull(byStream.get(packet.stream()));
            Rational timeBase = track.timeBase();
            AVPacket raw = packet.raw();
            packet.retime(timestamps.originIn(timeBase), timeBase, timeBase);
            if (track.type() != AVMEDIA_TYPE_AUDIO) {
                clipToOutput(raw, toSeconds / timeBase.value());
            }
            double seconds = raw.dts() * timeBase.value();
            if (raw.dts() != AV_NOPTS_VALUE
                    && seconds >= fromSeconds
                    && seconds < toSeconds
                    && !timestamps.isAcrossJump(seconds, latestSeconds)) {
                decoded.sidePackets().add(packet);
                latestSeconds = seconds;
            } else {
                packet.close();
            }
        }
        waiting.clear();
    }

    /** Clips a subtitle or data packet to the output's time span. One that came before any frame gets time zero. */
    private static void clipToOutput(AVPacket packet, double end) {
        if (packet.dts() == AV_NOPTS_VALUE) {
            packet.dts(0).pts(0);
        } else if (packet.dts() < 0 && packet.dts() + packet.duration() > 0) {
            packet.duration(packet.dts() + packet.duration()).dts(0).pts(0);
        }
        packet.duration(Math.min(packet.duration(), (long) Math.ceil(end - packet.dts())));
    }

    @Override
    public void close() {
        waiting.forEach(Packet::close);
        waiting.clear();
    }
}
