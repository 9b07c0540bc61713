package org.secchi.media.timing;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Packet;

/** Puts the packets of a recorded MPEG or FLV stream on one timeline, whatever its clocks did. */
public final class FileTimeline {
    /** A track that lies further than this from all of the video has a clock of its own. */
    private static final double APART_SECONDS = 10;

    private final AVFormatContext context;
    private final AVStream video;
    private final Supplier<TimestampSplicer> splicers;
    private final Map<Integer, Double> shifts = new HashMap<>();
    private TimestampSplicer splicer;
    private Consumer<String> notes = _ -> {};
    private boolean restarted;

    public FileTimeline(AVFormatContext context, AVStream video, Rational frameRate, double longestPause) {
        this.context = context;
        this.video = video;
        splicers = () -> new TimestampSplicer(1 / frameRate.value(), longestPause);
        splicer = splicers.get();
        alignTracks();
    }

    /** Other formats have an index or fixed times, which cannot restart. */
    public static boolean isNeededBy(AVFormatContext file) {
        return (file.iformat().flags() & AVFMT_TS_DISCONT) != 0
                || file.iformat().name().getString().equals("flv");
    }

    private void alignTracks() {
        double start = secondsOf(video, video.start_time());
        double length = Math.max(0, secondsOf(video, video.duration()));
        for (int i = 0; i < context.nb_streams(); i++) {
            AVStream stream = context.streams(i);
            int type = stream.codecpar().codec_type();
            double lead = start - secondsOf(stream, stream.start_time());
            double own = stream.duration() > 0 ? secondsOf(stream, stream.duration()) : length;
            if ((type == AVMEDIA_TYPE_AUDIO || type == AVMEDIA_TYPE_DATA)
                    && (lead > own + APART_SECONDS || -lead > length + APART_SECONDS)) {
                shifts.put(i, lead);
                context.start_time(Math.round(start * 1e6));
            }
        }
    }

    public void reportTo(Consumer<String> listener) {
        notes = listener;
        shifts.keySet().stream()
                .map(context::streams)
                .map(SideTrack::new)
                .forEach(track -> notes.accept(
                        track.describe() + " has a clock of its own, and is moved to start with the video"));
    }

    private static double secondsOf(AVStream stream, long ticks) {
        return ticks == AV_NOPTS_VALUE ? Double.NaN : ticks * av_q2d(stream.time_base());
    }

    /** Corrects the packet's times, and returns false if it has no place. */
    public boolean place(Packet packet) {
        AVPacket raw = packet.raw();
        AVStream stream = context.streams(packet.stream());
        Rational timeBase = Rational.of(stream.time_base());
        long first = raw.dts() == AV_NOPTS_VALUE ? raw.pts() : raw.dts();
        if (first == AV_NOPTS_VALUE) {
            return true;
        }
        double tick = timeBase.value();
        double shift = shifts.getOrDefault(packet.stream(), 0.0);
        double offset = packet.stream() == video.index()
                ? splicer.placeVideo(
                        first * tick, Math.max(first, raw.pts()) * tick, raw.duration() * tick, packet.isKeyframe())
                : shift
                        + splicer.placeOther(
                                packet.stream(),
                                first * tick + shift,
                                raw.duration() * tick,
                                stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO);
        if (offset != 0) {
            packet.retime(-Math.round(offset / tick), timeBase, timeBase);
        }
        if (!restarted && splicer.restarts() > 0) {
            restarted = true;
            notes.accept("the timestamps start anew midway, so the parts are joined end to end");
        }
        return !Double.isNaN(offset);
    }

    /** Call when the file is read from its start again. */
    public void rewind() {
        splicer = splicers.get();
    }
}
