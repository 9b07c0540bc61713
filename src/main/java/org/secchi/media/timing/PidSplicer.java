package org.secchi.media.timing;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG1VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;

/**
 * Follows a recorded transport stream's tracks when their PIDs change, as where files from two recorders were
 * concatenated. The later part's packets get the stream indexes of the first.
 *
 * <p>FFmpeg holds back a PID's last frames until the PID returns or the file ends. So the file is read on to there, and
 * then again from the start of the new part.
 */
public final class PidSplicer implements AutoCloseable {
    /** A new video with so many frames and none of the old one between them has replaced it. */
    private static final int FRAMES_ALONE = 25;

    private static final int MAX_HELD = 5000;
    private static final Set<Integer> MPEG = Set.of(AV_CODEC_ID_MPEG1VIDEO, AV_CODEC_ID_MPEG2VIDEO);

    private final AVFormatContext context;
    private final int video;
    private final int videoCodec;
    private final List<Integer> tracks;
    private final Supplier<@Nullable Packet> source;
    private final Function<String, SecchiException> failure;

    /** For each stream of the current part, the track that it feeds. */
    private final Map<Integer, Integer> trackOf = new HashMap<>();

    /** The streams that run beside the video, and feed no track. */
    private final Set<Integer> concurrent = new HashSet<>();

    /** The packets of each stream that has appeared since the video's last packet, counted. */
    private final Map<Integer, Integer> newStreams = new TreeMap<>();

    /** Byte positions for each stream. Of the frames that share a PES packet, only the first states one. */
    private final Map<Integer, Long> position = new HashMap<>();

    private final Map<Integer, Long> delivered = new HashMap<>();
    private Map<Integer, Long> deliveredBeforeSeek = Map.of();
    private final Deque<Packet> held = new ArrayDeque<>();
    private final Deque<Packet> ready = new ArrayDeque<>();
    private long newPartAt = Long.MAX_VALUE;
    private boolean videoBegan;
    private Consumer<String> notes = _ -> {};
    private final Set<String> noted = new HashSet<>();
    private final Map<Integer, SoundFrame> lastSound = new HashMap<>();

    private record SoundFrame(long time, long duration) {}

    /** {@code source} gives null at the file's end, and {@code failure} makes the error for a cause. */
    public PidSplicer(
            AVFormatContext context,
            AVStream video,
            List<AVStream> others,
            Supplier<@Nullable Packet> source,
            Function<String, SecchiException> failure) {
        this.context = context;
        this.video = video.index();
        videoCodec = video.codecpar().codec_id();
        this.source = source;
        this.failure = failure;
        tracks = others.stream()
                .filter(stream -> stream.codecpar().codec_type() != AVMEDIA_TYPE_VIDEO)
                .map(AVStream::index)
                .toList();
        useFirstPart();
    }

    public void reportTo(Consumer<String> listener) {
        notes = listener;
    }

    private void note(String text) {
        if (noted.add(text)) {
            notes.accept(text);
        }
    }

    /** Call when the file is read from its start again. */
    public void rewind() {
        close();
        delivered.clear();
        deliveredBeforeSeek = Map.of();
        useFirstPart();
    }

    private void useFirstPart() {
        trackOf.clear();
        trackOf.put(video, video);
        tracks.forEach(track -> trackOf.put(track, track));
        videoBegan = false;
    }

    public @Nullable Packet read() {
        while (ready.isEmpty()) {
            Packet packet = source.get();
            if (packet != null) {
                take(packet);
            } else if (newStreams.isEmpty()) {
                return null;
            } else if (!switchIfReplaced(true)) {
                releaseHeld();
                break;
            }
        }
        return ready.poll();
    }

    private void take(Packet packet) {
        int stream = packet.stream();
        long at = packet.raw().pos() >= 0 ? packet.raw().pos() : position.getOrDefault(stream, 0L);
        position.put(stream, at);
        if (at <= deliveredBeforeSeek.getOrDefault(stream, -1L)) {
            packet.close();
            return;
        }
        boolean isVideo = trackOf.getOrDefault(stream, -1) == video;
        if (isVideo && !hasVideoCodec(stream)) {
            packet.close();
            throw codecChange(stream, "soon after byte " + at);
        }
        videoBegan |= isVideo;
        if (videoBegan && !trackOf.containsKey(stream) && !concurrent.contains(stream)) {
            newStreams.merge(stream, 1, Integer::sum);
            newPartAt = Math.min(newPartAt, at);
        }
        if (at < newPartAt) {
            deliver(packet);
            return;
        }
        held.add(packet);
        if (isVideo && switchIfReplaced(false)) {
            return;
        }
        if (newVideo(FRAMES_ALONE) >= 0) {
            discard(held);
        } else if (isVideo || held.size() > MAX_HELD) {
            releaseHeld();
        }
    }

    private void deliver(Packet packet) {
        int stream = packet.stream();
        delivered.merge(stream, packet.raw().pos(), Math::max);
        if (!trackOf.containsKey(stream) && trackOf.containsValue(stream)) {
            note("a track returns beside the one that took its place, and is left out from there");
            packet.close();
        } else {
            packet.raw().stream_index(trackOf.getOrDefault(stream, stream));
            timeSound(packet.raw(), packet.stream() != stream);
            ready.add(packet);
        }
    }

    /** FFmpeg knows no sample rate for a stream that it has not probed, so it times only a PES packet's first frame. */
    private void timeSound(AVPacket packet, boolean unprobed) {
        if (context.streams(packet.stream_index()).codecpar().codec_type() != AVMEDIA_TYPE_AUDIO) {
            return;
        }
        SoundFrame last = lastSound.get(packet.stream_index());
        if (unprobed && last != null) {
            packet.duration(packet.duration() > 0 ? packet.duration() : last.duration());
            if (packet.pts() == AV_NOPTS_VALUE) {
                packet.pts(last.time() + last.duration()).dts(packet.pts());
            }
        }
        if (packet.pts() != AV_NOPTS_VALUE) {
            lastSound.put(packet.stream_index(), new SoundFrame(packet.pts(), packet.duration()));
        }
    }

    private void releaseHeld() {
        concurrent.addAll(newStreams.keySet());
        while (!held.isEmpty()) {
            deliver(held.remove());
        }
        forgetNewStreams();
    }

    /** The first new video stream with so many frames, or -1. */
    private int newVideo(int frames) {
        for (Map.Entry<Integer, Integer> stream : newStreams.entrySet()) {
            if (stream.getValue() >= frames
                    && context.streams(stream.getKey()).codecpar().codec_type() == AVMEDIA_TYPE_VIDEO) {
                return stream.getKey();
            }
        }
        return -1;
    }

    /** Goes back to the start of the new part, if it has a video that takes the old one's place. */
    private boolean switchIfReplaced(boolean atEnd) {
        int next = newVideo(FRAMES_ALONE);
        if (next >= 0 && !hasVideoCodec(next)) {
            throw codecChange(next, "at byte " + newPartAt);
        }
        next = next < 0 && atEnd ? newVideo(1) : next;
        if (next < 0 || !hasVideoCodec(next)) {
            return false;
        }
        if (av_seek_frame(context, -1, newPartAt, AVSEEK_FLAG_BYTE) < 0) {
            throw failure.apply("its video changes its PID at byte " + newPartAt + "; save it as a file first");
        }
        feed(video, next);
        for (int track : tracks) {
            newStreams.keySet().stream()
                    .filter(stream -> !trackOf.containsKey(stream) && codecOf(stream) == codecOf(track))
                    .findFirst()
                    .ifPresent(stream -> feed(track, stream));
        }
        deliveredBeforeSeek = Map.copyOf(delivered);
        position.clear();
        videoBegan = false;
        forgetNewStreams();
        note("the video goes on under another PID midway, and is followed");
        return true;
    }

    private SecchiException codecChange(int stream, String where) {
        return failure.apply("its video changes to " + Ffmpeg.codecName(codecOf(stream)) + " " + where
                + "; cut the file there, and enhance each part");
    }

    private void feed(int track, int stream) {
        trackOf.values().removeIf(fed -> fed == track);
        trackOf.put(stream, track);
    }

    /** One decoder reads MPEG-1 and MPEG-2, and FFmpeg takes a damaged header of the second for the first. */
    private boolean hasVideoCodec(int stream) {
        return codecOf(stream) == videoCodec || (MPEG.contains(codecOf(stream)) && MPEG.contains(videoCodec));
    }

    private int codecOf(int stream) {
        return context.streams(stream).codecpar().codec_id();
    }

    private void forgetNewStreams() {
        discard(held);
        newStreams.clear();
        newPartAt = Long.MAX_VALUE;
    }

    private static void discard(Deque<Packet> packets) {
        packets.forEach(Packet::close);
        packets.clear();
    }

    @Override
    public void close() {
        forgetNewStreams();
        discard(ready);
    }
}
