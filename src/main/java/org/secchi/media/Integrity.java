package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Watches a file being read for signs that it is damaged or cut short. FFmpeg mostly carries on without an error. */
final class Integrity {
    /** Containers round their duration, and may count a last frame whose packet has no length. */
    private static final double SLACK_SECONDS = 0.25;

    private final AVFormatContext context;
    private final AVStream video;
    private long bytesRead;
    private double reached;
    private double longestStep;
    private boolean lastWasCut;
    private boolean endedPrematurely;
    private int faults;

    Integrity(AVFormatContext context, AVStream video) {
        this.context = context;
        this.video = video;
        // A short file is read to its end while it is opened.
        endedPrematurely = isAboutTheEnd(Ffmpeg.complaint());
    }

    /** Takes what FFmpeg logged during a read. */
    void hear(String complaint) {
        endedPrematurely |= isAboutTheEnd(complaint);
        // Only the container's own count. The Opus parser, for one, complains at the end of every whole file.
        faults += !complaint.isEmpty()
                        && complaint.startsWith("[" + context.iformat().name().getString())
                ? 1
                : 0;
    }

    private static boolean isAboutTheEnd(String complaint) {
        return complaint.contains("File ended prematurely");
    }

    int faults() {
        return faults;
    }

    void see(Packet packet) {
        AVPacket raw = packet.raw();
        lastWasCut = (raw.flags() & AV_PKT_FLAG_CORRUPT) != 0;
        faults += lastWasCut ? 1 : 0;
        bytesRead = raw.pos() + raw.size();
        long time = Math.max(raw.pts(), raw.dts());
        if (time != AV_NOPTS_VALUE) {
            double end = (time + raw.duration())
                    * av_q2d(context.streams(packet.stream()).time_base());
            if (reached > 0) {
                longestStep = Math.max(longestStep, end - reached);
            }
            reached = Math.max(reached, end);
        }
    }

    boolean isTruncated() {
        return lastWasCut || endedPrematurely || indexPointsPastTheEnd() || endsEarly() || endsInsideUnit();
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
