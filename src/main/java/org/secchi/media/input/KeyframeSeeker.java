package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.secchi.media.ffmpeg.Packet;

/** Seeks a file to the last keyframe before a time, without decoding. */
public final class KeyframeSeeker {
    /** Some containers seek only roughly, and a subtitle that is showing may have begun long before. */
    private static final double MARGIN_SECONDS = 30;

    private KeyframeSeeker() {}

    /** The packets from that keyframe up to the time, with those of other tracks that last beyond it. */
    public static Deque<Packet> before(Demuxer file, double seconds) {
        Deque<Packet> kept = new ArrayDeque<>();
        boolean sought = seconds > MARGIN_SECONDS && file.seek(seconds - MARGIN_SECONDS);
        if (!collect(file, seconds, kept) && sought && file.rewind()) {
            discard(kept, _ -> true);
            collect(file, seconds, kept);
        }
        return kept;
    }

    /** Returns whether there was such a keyframe. */
    private static boolean collect(Demuxer file, double seconds, Deque<Packet> kept) {
        int video = file.video().index();
        boolean found = false;
        for (Packet packet; (packet = file.read()) != null; ) {
            AVPacket raw = packet.raw();
            long pts = raw.pts() == AV_NOPTS_VALUE ? raw.dts() : raw.pts();
            boolean early = pts != AV_NOPTS_VALUE && file.secondsOf(packet.stream(), pts) <= seconds;
            if (packet.stream() == video && packet.isKeyframe() && early) {
                found = true;
                discard(
                        kept,
                        older -> older.stream() == video
                                || older.raw().pts() == AV_NOPTS_VALUE
                                || file.secondsOf(
                                                older.stream(),
                                                older.raw().pts() + older.raw().duration())
                                        < seconds);
            }
            kept.add(packet);
            if (packet.stream() == video && !early) {
                break;
            }
        }
        return found;
    }

    private static void discard(Deque<Packet> packets, Predicate<Packet> unwanted) {
        List<Packet> leaving = packets.stream().filter(unwanted).toList();
        packets.removeIf(unwanted);
        leaving.forEach(Packet::close);
    }
}
