package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avio_feof;
import static org.bytedeco.ffmpeg.global.avformat.avio_read;
import static org.bytedeco.ffmpeg.global.avformat.avio_rl32;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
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
    private static final int ZERO_TAIL_BYTES = 4096;
    private static final int SEEK_CUR = 1;

    /** For each format, what starts a fragment or a file. */
    private static final Map<String, Pattern> HEADERS = Map.of(
            "mov", Pattern.compile("moof\0\0\0\020mfhd|\0\0\0[\020-\100]ftyp\\w{2}"),
            "matroska", Pattern.compile("(?s)\032E\337\243.{1,48}(matroska|webm)"),
            "flv", Pattern.compile("FLV\001[\001-\005]\0\0\0\t"),
            "avi", Pattern.compile("(?s)RIFF.{4}AVI LIST"));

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
    private long lastVideoTicks;
    private long longestVideoTicks;
    private long lastVideoStep;
    private long lastVideoPosition;
    private boolean sought;

    IntegrityCheck(AVFormatContext context, AVStream video, DamageReport damage) {
        this.damage = damage;
        this.context = context;
        this.video = video;
        // A short file is read to its end while it is opened.
        endedPrematurely = reportsTruncation(Ffmpeg.firstError());
        if (format().matches("flv|asf|ogg") && Ffmpeg.firstError().startsWith("[" + format())) {
            damage.addFault(0, 0);
        }
    }

    private String format() {
        return context.iformat().name().getString();
    }

    /** After a seek, the packets that are read no longer add up to those in the index. */
    void noteSeek() {
        sought = true;
    }

    /** Checks the error that FFmpeg logged during a read. */
    void checkLogLine(String logLine) {
        endedPrematurely |= reportsTruncation(logLine);
        // Only the demuxer's own errors count. The Opus parser, for one, logs an error at the end of every intact file.
        if (logLine.startsWith("[" + format()) && !isAtTheEnd()) {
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
        if (packet.stream() == video.index() && raw.dts() != AV_NOPTS_VALUE) {
            checkAsfGap(raw);
            longestVideoTicks = Math.max(longestVideoTicks, videoPackets == 0 ? 0 : raw.dts() - lastVideoTicks);
            lastVideoTicks = raw.dts();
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

    /** FFmpeg skips an ASF's zeroed packets in silence, and a gap in the times alone may be a variable frame rate. */
    private void checkAsfGap(AVPacket frame) {
        long step = frame.dts() - lastVideoTicks;
        if (videoPackets > 0 && 2 * step > 3 * lastVideoStep && format().equals("asf") && skippedZeros(frame.pos())) {
            damage.addFault(videoReached, 0);
        }
        lastVideoStep = step;
        lastVideoPosition = frame.pos();
    }

    /** Whether one of the packets since the last frame's has zeros for a header. All have one size. */
    private boolean skippedZeros(long position) {
        if (context.packet_size() <= 0 || lastVideoPosition <= 0 || context.pb().seekable() == 0) {
            return false;
        }
        long resume = avio_seek(context.pb(), 0, SEEK_CUR);
        boolean zeros = false;
        for (long at = lastVideoPosition; at <= position && !zeros; at += context.packet_size()) {
            zeros = avio_seek(context.pb(), at, 0) >= 0 && avio_rl32(context.pb()) == 0;
        }
        avio_seek(context.pb(), resume, 0);
        return zeros;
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
                || endsInsideUnit()
                || endsInZeros();
        if (!cut && hasUnreadFragments()) {
            damage.markUnreadableRest(videoReached, 1 - (double) bytesRead / size());
            return true;
        }
        long unread = format().equals("avi") ? unreadAviFrames() : 0;
        if (!cut && unread > 0) {
            // An AVI's times are a count of its frames, so those lost in the middle seem to be missing at the end.
            damage.addLostFrames(unread, videoReached);
        } else if (cut || endsEarly()) {
            damage.markTruncated(videoReached, context.duration() / 1e6);
        }
        return cut || endsEarly();
    }

    /** By the index, which unlike the header's count leaves out the empty frames that only mark a pause. */
    private long unreadAviFrames() {
        long byIndex = sought ? 0 : avformat_index_get_entries_count(video) - videoPackets;
        long byHeader = video.nb_frames() - lastVideoTicks - Math.max(1, 2 * longestVideoTicks - 1);
        return Math.max(byIndex, endsEarly() ? 0 : byHeader);
    }

    /** A copy or a recording that reserved its room first, and was never finished, ends in zeros. */
    private boolean endsInZeros() {
        // Other formats show it by their index, or may hold uncompressed black.
        if (!format().matches("mpegts|mpeg|ogg|flv|dhav|h264|hevc|m4v|mpegvideo")
                || size() < ZERO_TAIL_BYTES
                || avio_seek(context.pb(), size() - ZERO_TAIL_BYTES, 0) < 0) {
            return false;
        }
        byte[] tail = new byte[ZERO_TAIL_BYTES];
        return avio_read(context.pb(), tail, tail.length) == tail.length && Arrays.equals(tail, new byte[tail.length]);
    }

    /** FFmpeg ends at a damaged header in a fragmented MP4, and at the header of a second file that was appended. */
    private boolean hasUnreadFragments() {
        Pattern header = HEADERS.get(format().split(",", -1)[0]);
        // A motion photo holds a whole MP4 after its one picture.
        if (header == null || video.nb_frames() == 1 || size() <= 0 || avio_seek(context.pb(), bytesRead, 0) < 0) {
            return false;
        }
        byte[] rest = new byte[Math.clamp(size() - bytesRead, 1, SEARCHED_BYTES)];
        int count = Math.max(0, avio_read(context.pb(), rest, rest.length));
        return header.matcher(new String(rest, 0, count, StandardCharsets.ISO_8859_1))
                .find();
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
                && switch (format()) {
                    case "yuv4mpegpipe" -> bytesRead < size();
                    case "mpegts" -> IntStream.of(188, 192, 204).noneMatch(packet -> size() % packet == 0);
                    default -> false;
                };
    }

    private long size() {
        return Ffmpeg.isNull(context.pb()) ? -1 : avio_size(context.pb());
    }
}
