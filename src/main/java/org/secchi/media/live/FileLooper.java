package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.PacketInput;

/** Plays a file as a camera would send it: at its own speed, and again from the start when it ends. */
final class FileLooper {
    private static final long LONGEST_SLEEP = Duration.ofMillis(50).toNanos();

    /** A longer gap in the file is cut short, since it would look like a camera that has stalled. */
    private static final long LONGEST_GAP = Duration.ofSeconds(1).toNanos();

    private final Demuxer file;
    private final Rational timeBase;
    private final long framePeriod;
    private long start = System.nanoTime();
    private long lastDue = start;
    private long origin = AV_NOPTS_VALUE;
    private long end = Long.MIN_VALUE;
    private long lastTime;
    private long shift;
    private boolean loopHasVideo;

    FileLooper(Demuxer file) {
        this.file = file;
        timeBase = Rational.of(file.video().time_base());
        framePeriod = Math.max(1, file.frameRate().periodIn(timeBase));
    }

    /** As {@link PacketInput#read}. */
    @Nullable
    Packet read() {
        Packet packet = readLooping();
        while (packet != null && outlastsTheVideo(packet)) {
            packet.close();
            packet = readLooping();
        }
        if (packet == null) {
            return null;
        }
        if (packet.stream() == file.video().index()) {
            pace(packet);
        } else {
            Rational own = file.timeBase(packet.stream());
            packet.retime(-timeBase.rescale(shift, own), own, own);
        }
        return packet;
    }

    /** Audio beyond the end of the video would overlap that of the next loop. */
    private boolean outlastsTheVideo(Packet packet) {
        AVStream video = file.video();
        return packet.stream() != video.index()
                && video.duration() > 0
                && video.start_time() != AV_NOPTS_VALUE
                && file.timeBase(packet.stream()).rescale(packet.raw().dts(), timeBase)
                        >= video.start_time() + video.duration();
    }

    private @Nullable Packet readLooping() {
        Packet packet = file.read();
        if (packet != null || file.isStopped()) {
            return packet;
        }
        if (!loopHasVideo || !file.rewind()) {
            return null;
        }
        loopHasVideo = false;
        return file.read();
    }

    private void pace(Packet packet) {
        AVPacket raw = packet.raw();
        long pts = raw.pts() != AV_NOPTS_VALUE ? raw.pts() : raw.dts();
        if (!loopHasVideo && end != Long.MIN_VALUE && pts != AV_NOPTS_VALUE) {
            shift = end - pts;
        }
        loopHasVideo = true;
        packet.retime(-shift, timeBase, timeBase);
        if (pts != AV_NOPTS_VALUE) {
            end = Math.max(end, pts + shift + (raw.duration() > 0 ? raw.duration() : framePeriod));
        }
        if (raw.dts() != AV_NOPTS_VALUE && origin == AV_NOPTS_VALUE) {
            origin = raw.dts() - lastTime - framePeriod;
        }
        lastTime = raw.dts() == AV_NOPTS_VALUE ? lastTime + framePeriod : raw.dts() - origin;
        long due = start + (long) (lastTime * timeBase.value() * 1e9);
        long step = Math.clamp(due - lastDue, 0, LONGEST_GAP);
        start += lastDue + step - due;
        lastDue += step;
        while (lastDue - System.nanoTime() > 0 && !file.isStopped()) {
            LockSupport.parkNanos(Math.min(lastDue - System.nanoTime(), LONGEST_SLEEP));
        }
    }
}
