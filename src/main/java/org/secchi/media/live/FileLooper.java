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
import org.secchi.media.input.Input;

/** Plays a file as a camera would send it: at its own speed, and again from the start when it ends. */
final class FileLooper {
    private static final long LONGEST_NAP = Duration.ofMillis(50).toNanos();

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
    private boolean gaveVideo;

    FileLooper(Demuxer file) {
        this.file = file;
        timeBase = Rational.of(file.video().time_base());
        framePeriod = Math.max(1, file.frameRate().periodIn(timeBase));
    }

    /** As {@link Input#read}. */
    @Nullable
    Packet read() {
        Packet packet = readAround();
        while (packet != null && outlastsTheVideo(packet)) {
            packet.close();
            packet = readAround();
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

    /** Such sound would run into that of the next lap. */
    private boolean outlastsTheVideo(Packet packet) {
        AVStream video = file.video();
        return packet.stream() != video.index()
                && video.duration() > 0
                && video.start_time() != AV_NOPTS_VALUE
                && file.timeBase(packet.stream()).rescale(packet.raw().dts(), timeBase)
                        >= video.start_time() + video.duration();
    }

    private @Nullable Packet readAround() {
        Packet packet = file.read();
        if (packet != null || file.isStopped()) {
            return packet;
        }
        if (!gaveVideo || !file.rewind()) {
            return null;
        }
        gaveVideo = false;
        return file.read();
    }

    private void pace(Packet packet) {
        AVPacket raw = packet.raw();
        long shown = raw.pts() != AV_NOPTS_VALUE ? raw.pts() : raw.dts();
        if (!gaveVideo && end != Long.MIN_VALUE && shown != AV_NOPTS_VALUE) {
            shift = end - shown;
        }
        gaveVideo = true;
        packet.retime(-shift, timeBase, timeBase);
        if (shown != AV_NOPTS_VALUE) {
            end = Math.max(end, shown + shift + (raw.duration() > 0 ? raw.duration() : framePeriod));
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
            LockSupport.parkNanos(Math.min(lastDue - System.nanoTime(), LONGEST_NAP));
        }
    }
}
