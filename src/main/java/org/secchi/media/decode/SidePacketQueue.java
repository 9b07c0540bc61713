package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.PacketInput;

/** Holds the packets of the side tracks until the next frame carries them through the pipeline. */
final class SidePacketQueue implements AutoCloseable {
    /** A file's sound or data that jumps so far ahead of the video waits for it, and is left out if that never comes. */
    private static final double FAR_AHEAD_SECONDS = 60;

    private static final int MAX_WAITING = 2000;
    private static final String MISTIMED = " has a part whose times are far from the video's, which is left out";

    /** Null for a live input or a photo, whose tracks need no warnings from here. */
    private final @Nullable Demuxer file;

    private final int video;
    private final Set<Integer> warned = new HashSet<>();
    private final Set<Integer> lateSound = new HashSet<>();
    private final Map<Integer, Double> reached = new HashMap<>();
    private boolean ended;
    private final List<SideTrack> tracks;
    private final Map<Integer, SideTrack> byStream = new HashMap<>();
    private final List<Packet> waiting = new ArrayList<>();
    private final Rational videoBase;
    private long videoTime = AV_NOPTS_VALUE;
    private double latestSeconds;

    /** A photo's other streams are its tiles and thumbnails, so it takes no tracks. */
    SidePacketQueue(PacketInput input, boolean takesTracks) {
        file = takesTracks && input instanceof Demuxer recording ? recording : null;
        video = input.video().index();
        tracks = takesTracks ? input.otherStreams().stream().map(SideTrack::new).toList() : List.of();
        tracks.forEach(track -> byStream.put(track.index(), track));
        videoBase = Rational.of(input.video().time_base());
        if (file != null) {
            file.onRetimed(note -> Log.warning("in " + input.address() + ", " + note));
        }
    }

    private void warn(SideTrack track, String text) {
        if (file != null && warned.add(track.index())) {
            Log.warning("in " + file.address() + ", " + track.describe() + text);
        }
    }

    /** No more video will come. */
    void noteEnd() {
        ended = file != null && !file.isStopped();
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
        if (track == null && file != null && packet.stream() != video) {
            // After damage, FFmpeg may make a sound track of one stray packet.
            file.tracks()
                    .lateTrack(packet.stream())
                    .filter(late -> late.type() != AVMEDIA_TYPE_AUDIO || !lateSound.add(late.index()))
                    .ifPresent(late -> warn(late, " starts only midway, and is left out"));
        }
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
        int held = 0;
        for (int i = 0; i < waiting.size(); i++) {
            Packet packet = waiting.get(i);
            SideTrack track = Objects.requireNonNull(byStream.get(packet.stream()));
            if (isFarAhead(packet, track)) {
                if (ended || held == MAX_WAITING) {
                    warn(track, MISTIMED);
                    packet.close();
                } else {
                    waiting.set(held++, packet);
                }
                continue;
            }
            Rational timeBase = track.timeBase();
            AVPacket raw = packet.raw();
            packet.retime(timestamps.originIn(timeBase), timeBase, timeBase);
            if (track.type() != AVMEDIA_TYPE_AUDIO) {
                clipToOutput(raw, toSeconds / timeBase.value());
            }
            double seconds = raw.dts() * timeBase.value();
            boolean wanted = raw.dts() != AV_NOPTS_VALUE && seconds >= fromSeconds && seconds < toSeconds;
            if (wanted && !timestamps.isAcrossJump(seconds, latestSeconds)) {
                decoded.sidePackets().add(packet);
                latestSeconds = seconds;
            } else {
                if (wanted) {
                    warn(track, MISTIMED);
                }
                packet.close();
            }
        }
        while (waiting.size() > held) {
            waiting.removeLast();
        }
    }

    /** A container would grow to that length, and converted sound would be padded with hours of silence. */
    private boolean isFarAhead(Packet packet, SideTrack track) {
        if (file == null
                || track.type() == AVMEDIA_TYPE_SUBTITLE
                || packet.raw().dts() == AV_NOPTS_VALUE) {
            return false;
        }
        double seconds = packet.raw().dts() * track.timeBase().value();
        double videoSeconds = videoTime == AV_NOPTS_VALUE ? Double.POSITIVE_INFINITY : videoTime * videoBase.value();
        if (seconds > FAR_AHEAD_SECONDS + Math.max(videoSeconds, reached.getOrDefault(track.index(), videoSeconds))) {
            return true;
        }
        reached.put(track.index(), seconds);
        return false;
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
