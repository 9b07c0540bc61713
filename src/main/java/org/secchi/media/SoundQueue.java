package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Holds sound packets until the next frame carries them through the pipeline. */
final class SoundQueue implements AutoCloseable {
    private final List<SoundTrack> tracks;
    private final Map<Integer, SoundTrack> byStream = new HashMap<>();
    private final List<Packet> waiting = new ArrayList<>();
    private double latestSeconds;

    SoundQueue(Input input) {
        tracks = input.sounds().stream().map(SoundTrack::new).toList();
        tracks.forEach(track -> byStream.put(track.index(), track));
    }

    List<SoundTrack> tracks() {
        return tracks;
    }

    /** Takes over a packet of any stream, and keeps it if it is sound. */
    void offer(Packet packet) {
        if (byStream.containsKey(packet.stream()) && packet.raw().dts() != AV_NOPTS_VALUE) {
            waiting.add(packet);
        } else {
            packet.close();
        }
    }

    /** Moves the waiting packets that start between two output times to the capture, and discards the others. */
    void deliver(Capture capture, Timeline timeline, double fromSeconds, double toSeconds) {
        for (Packet packet : waiting) {
            Rational timeBase =
                    Objects.requireNonNull(byStream.get(packet.stream())).timeBase();
            packet.retime(timeline.originIn(timeBase), timeBase, timeBase);
            double seconds = packet.raw().dts() * timeBase.value();
            if (seconds >= fromSeconds && seconds < toSeconds && !timeline.isAcrossJump(seconds, latestSeconds)) {
                capture.sound.add(packet);
                latestSeconds = seconds;
            } else {
                packet.close();
            }
        }
        waiting.clear();
    }

    @Override
    public void close() {
        waiting.forEach(Packet::close);
        waiting.clear();
    }
}
