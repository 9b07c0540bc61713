package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;

import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.mux.Muxer;

/** Writes a served stream's packets to a file or a URL as they are, with times that start at zero. */
public final class Remuxer implements AutoCloseable {
    private final Muxer muxer;

    private final Track.@Nullable Audio audio;
    private final AVStream videoStream;
    private final @Nullable AVStream audioStream;
    private long origin = Long.MAX_VALUE;

    /** Opens the destination. Audio that it cannot hold is left out. */
    public Remuxer(Address destination, Track.Video video, Track.@Nullable Audio audio, BooleanSupplier stopped) {
        Container container = Container.at(destination);

        this.audio = audio;

        muxer = new Muxer(container, destination, stopped);
        try {
            videoStream = TrackParameters.applyTo(video, muxer.addStream());
            audioStream = audio != null && container.holds(audio.codec())
                    ? TrackParameters.applyTo(audio, muxer.addStream())
                    : null;
            muxer.startRemuxing();
        } catch (RuntimeException e) {
            muxer.close();
            throw e;
        }
    }

    /** Throws IllegalArgumentException if nothing can be sent to the address. */
    public static void check(Address.Url destination) {
        var _ = Container.at(destination);
    }

    /** MP4, which plays anywhere, if it holds the tracks, and otherwise Matroska, which holds almost any. */
    public static String extensionFor(Track video, Track.@Nullable Audio audio) {
        return (video.codec() == AV_CODEC_ID_H264 || video.codec() == AV_CODEC_ID_HEVC)
                        && (audio == null || audio.codec() == AV_CODEC_ID_AAC)
                ? "mp4"
                : "mkv";
    }

    /** Whether the camera now has audio that this was not opened for. */
    public boolean lacks(Track.@Nullable Audio audioNow) {
        return audioNow != null && !audioNow.equals(audio);
    }

    /** Nothing is written before the first keyframe. */
    public void write(StreamPacket streamPacket) {
        if (origin == Long.MAX_VALUE && streamPacket.isKeyframe()) {
            origin = Math.min(streamPacket.time(), streamPacket.packet().raw().dts());
        }
        AVStream stream = streamPacket.track() instanceof Track.Video
                ? videoStream
                : streamPacket.track().equals(audio) ? audioStream : null;
        if (stream != null && streamPacket.time() >= origin) {
            try (Packet packet = streamPacket.packet().share()) {
                packet.retime(origin, Rational.TICK, Rational.TICK);
                muxer.write(packet, Rational.TICK, stream);
            }
        }
    }

    /** Writes the buffered fragment out. Call it when the packets pause. */
    public void flush() {
        muxer.flush();
    }

    public void finish() {
        muxer.finish();
    }

    @Override
    public void close() {
        muxer.close();
    }
}
