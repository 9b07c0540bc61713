package org.secchi.media.timing;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avformat_seek_file;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;

/**
 * Moves about in a recording. Where timestamps may restart, it skips only as far as they are seen to rise, since only
 * reading can tell the time from there on.
 */
public final class FileSeeker {
    /** An MPEG stream's times are sampled at least this often. A clock that is set back by less may go unnoticed. */
    private static final double LONGEST_STEP_SECONDS = 30;

    private static final long SHORTEST_STEP_BYTES = 4096;

    /** The video has ended, or has another PID, if it is not among so many packets. */
    private static final int PACKETS_SEARCHED = 2000;

    private final AVFormatContext context;
    private final AVStream video;
    private final double longestPause;
    private final BooleanSupplier mayRead;

    /** {@code mayRead} is asked before each sample is read. */
    public FileSeeker(AVFormatContext context, AVStream video, double longestPause, BooleanSupplier mayRead) {
        this.context = context;
        this.video = video;
        this.longestPause = longestPause;
        this.mayRead = mayRead;
    }

    /** Goes back to the start, if the input can. */
    public boolean rewind() {
        boolean byBytes = (context.iformat().flags() & (AVFMT_TS_DISCONT | AVFMT_NOTIMESTAMPS)) != 0;
        return (byBytes && seekToByte(0)) || seekToTime(0);
    }

    /** Goes from the start to a place at or before so many seconds, and returns false if it has not moved. */
    public boolean seek(double seconds) {
        return switch (context.iformat().name().getString()) {
            case "mpegts", "mpeg" -> context.pb().seekable() != 0 && seekToByte(lastContinuousByte(seconds));
            // FFmpeg has no quicker way than reading to get beyond the index of these.
            case "flv", "dhav" -> isIndexContinuous(seconds) && seekToTime(seconds);
            default -> (context.iformat().flags() & AVFMT_NOTIMESTAMPS) == 0 && seekToTime(seconds);
        };
    }

    private boolean seekToByte(long position) {
        return av_seek_frame(context, -1, position, AVSEEK_FLAG_BYTE) >= 0;
    }

    private boolean seekToTime(double seconds) {
        long time = Ffmpeg.startOf(context) + (long) (seconds * 1e6);
        return avformat_seek_file(context, -1, Long.MIN_VALUE, time, time, 0) >= 0;
    }

    /** The index is sorted by time, so a restart shows as a step back in the file. */
    private boolean isIndexContinuous(double seconds) {
        long position = -1;
        double time = 0;
        for (int i = 0; i < avformat_index_get_entries_count(video) && time <= seconds; i++) {
            AVIndexEntry entry = avformat_index_get_entry(video, i);
            if (entry.pos() < position || secondsOf(entry.timestamp()) - time > longestPause) {
                return false;
            }
            position = entry.pos();
            time = secondsOf(entry.timestamp());
        }
        return time > seconds;
    }

    /** No step is longer than half the time before it, so that a clock which starts anew is seen to go back. */
    private long lastContinuousByte(double seconds) {
        long before = 0;
        long position = 0;
        double time = sampleAt(0);
        long step = SHORTEST_STEP_BYTES;
        while (time < seconds) {
            double next = sampleAt(position + step);
            double rise = next - time;
            double allowed = Math.clamp(time / 2, 2, LONGEST_STEP_SECONDS);
            // What the shortest step crosses is a pause in the recording.
            if (rise >= 0 && rise <= (step == SHORTEST_STEP_BYTES ? longestPause : allowed)) {
                before = position;
                position += step;
                time = next;
                step += rise < allowed / 2 ? step / 2 : 0;
            } else if (rise < 0 || step == SHORTEST_STEP_BYTES) {
                break;
            } else {
                step = Math.max(SHORTEST_STEP_BYTES, step / 4);
            }
        }
        return before;
    }

    /** The time of the first frame from that byte on, or NaN. */
    private double sampleAt(long position) {
        if (!mayRead.getAsBoolean() || !seekToByte(position)) {
            return Double.NaN;
        }
        try (Packet packet = new Packet()) {
            AVPacket raw = packet.raw();
            for (int i = 0; i < PACKETS_SEARCHED && av_read_frame(context, raw) >= 0; i++) {
                if (packet.stream() == video.index() && raw.dts() != AV_NOPTS_VALUE) {
                    return secondsOf(raw.dts());
                }
                av_packet_unref(raw);
            }
        }
        return Double.NaN;
    }

    private double secondsOf(long ticks) {
        return ticks * av_q2d(video.time_base()) - Ffmpeg.startOf(context) / 1e6;
    }
}
