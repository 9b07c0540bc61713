package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avio_feof;
import static org.bytedeco.ffmpeg.global.avformat.avio_read;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;

/** Watches a file being read for signs that it is damaged or truncated. FFmpeg mostly carries on without an error. */
final class IntegrityCheck {
    /** Containers round their duration, and may count a last frame whose packet has no length. */
    private static final double SLACK_SECONDS = 0.25;

    private static final int SEARCHED_BYTES = 16 << 20;

    private final AVFormatContext context;
    private final AVStream video;
    private final DamageReport damage;
    private long bytesRead;
    private double reached;
    private double longestStep;
    private boolean lastWasCorrupt;
    private boolean endedPrematurely;
    private double videoReached;
    private long videoPackets;

    IntegrityCheck(AVFormatContext context, AVStream video, DamageReport damage) {
        this.damage = damage;
        this.context = context;
        this.video = video;
        // A short file is read to its end while it is opened.
        endedPrematurely = reportsTruncation(Ffmpeg.firstError());
    }

    /** Checks the error that FFmpeg logged during a read. */
    void checkLogLine(String logLine) {
        endedPrematurely |= reportsTruncation(logLine);
        // Only the demuxer's own errors count. The Opus parser, for one, logs an error at the end of every intact file.
        if (logLine.startsWith("[" + context.iformat().name().getString()) && !isAtTheEnd()) {
            damage.addFault(videoReached, 0);
        }
    }

    /** Records a failed read, and returns whether there is more to read. */
    boolean skipsBadData() {
        if (isAtTheEnd()) {
            return false;
        }
        damage.addFault(videoReached, 0);
        return true;
    }

    boolean isAtTheEnd() {
        return size() > 0 && (avio_feof(context.pb()) != 0 && context.pb().error() == 0);
    }

    private static boolean reportsTruncation(String logLine) {
        return logLine.contains("File ended prematurely");
    }

    void checkPacket(Packet packet) {
        AVPacket raw = packet.raw();
        lastWasCorrupt = (raw.flags() & AV_PKT_FLAG_CORRUPT) != 0;
        if (lastWasCorrupt && !isAtTheEnd()) {
            damage.addFault(videoReached, 0);
        }
        videoPackets += packet.stream() == video.index() ? 1 : 0;
        bytesRead = Math.max(bytesRead, raw.pos() + raw.size());
        long time = Math.max(raw.pts(), raw.dts());
        if (time != AV_NOPTS_VALUE) {
            double end = (time + raw.duration())
                    * av_q2d(context.streams(packet.stream()).time_base());
            if (reached > 0) {
                longestStep = Math.max(longestStep, end - reached);
            }
            reached = Math.max(reached, end);
            videoReached = packet.stream() == video.index() ? end - Ffmpeg.startOf(context) / 1e6 : videoReached;
        }
    }

    /** Takes the code of the last read, and returns whether the file ended too soon. */
    boolean checkEnd(int code) {
        if (code != AVERROR_EOF && code != AVERROR_INVALIDDATA && code != AVERROR_EIO()) {
            return false;
        }
        boolean cut = code != AVERROR_EOF
                || lastWasCorrupt
                || endedPrematurely
                || indexPointsPastTheEnd()
                || endsInsideUnit();
        if (!cut && hasUnreadFragments()) {
            damage.markUnreadableRest(videoReached, 1 - (double) bytesRead / size());
            return true;
        }
        long unread = avformat_index_get_entries_count(video) - videoPackets;
        if (!cut
                && endsEarly()
                && unread > 0
                && context.iformat().name().getString().equals("avi")) {
            // An AVI's times are a count of its frames, so those lost in the middle seem to be missing at the end.
            damage.addLostFrames(unread, videoReached);
        } else if (cut || endsEarly()) {
            damage.markTruncated(videoReached, context.duration() / 1e6);
        }
        return cut || endsEarly();
    }

    /** FFmpeg takes a damaged header in a fragmented MP4 for the end of the file. */
    private boolean hasUnreadFragments() {
        if (!context.iformat().name().getString().startsWith("mov")
                || size() <= 0
                || avio_seek(context.pb(), bytesRead, 0) < 0) {
            return false;
        }
        byte[] rest = new byte[Math.clamp(size() - bytesRead, 1, SEARCHED_BYTES)];
        int count = Math.max(0, avio_read(context.pb(), rest, rest.length));
        return new String(rest, 0, count, StandardCharsets.ISO_8859_1).contains("moof\0\0\0\020mfhd");
    }

    private boolean indexPointsPastTheEnd() {
        int entries = avformat_index_get_entries_count(video);
        if (entries == 0 || size() <= 0) {
            return false;
        }
        AVIndexEntry last = avformat_index_get_entry(video, entries - 1);
        return last.pos() + last.size() > size();
    }

    private boolean endsEarly() {
        return context.duration_estimation_method() == AVFMT_DURATION_FROM_STREAM
                && reached > 0
                && context.duration() / 1e6 > reached + longestStep + SLACK_SECONDS;
    }

    /** These containers declare no length, but are made of whole frames, or of whole packets of one of three sizes. */
    private boolean endsInsideUnit() {
        return size() > 0
                && switch (context.iformat().name().getString()) {
                    case "yuv4mpegpipe" -> bytesRead < size();
                    case "mpegts" -> IntStream.of(188, 192, 204).noneMatch(packet -> size() % packet == 0);
                    default -> false;
                };
    }

    private long size() {
        return Ffmpeg.isNull(context.pb()) ? -1 : avio_size(context.pb());
    }
}
