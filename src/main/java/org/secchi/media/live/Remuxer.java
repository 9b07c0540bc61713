package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;

import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.mux.Container;
import org.secchi.media.mux.Muxer;

/** Writes a served stream's pieces to a file or a URL as they are, with times that start at zero. */
public final class Remuxer implements AutoCloseable {
    private final Muxer muxer;

    private final Track.@Nullable Audio sound;
    private final AVStream videoStream;
    private final @Nullable AVStream soundStream;
    private long origin = Long.MAX_VALUE;

    /** Opens the destination. Sound that it cannot hold is left out. */
    public Remuxer(Address destination, Track.Video video, Track.@Nullable Audio sound, BooleanSupplier stopped) {
        Container container = Container.at(destination);

        this.sound = sound;

        muxer = new Muxer(container, destination, stopped);
        try {
            videoStream = TrackParameters.describe(video, muxer.addStream());
            soundStream = sound != null && container.holds(sound.codec())
                    ? TrackParameters.describe(sound, muxer.addStream())
                    : null;
            muxer.startRelay();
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
    public static String extensionFor(Track video, Track.@Nullable Audio sound) {
        return (video.codec() == AV_CODEC_ID_H264 || video.codec() == AV_CODEC_ID_HEVC)
                        && (sound == null || sound.codec() == AV_CODEC_ID_AAC)
                ? "mp4"
                : "mkv";
    }

    /** Whether the camera now has sound that this was not opened for. */
    public boolean lacks(Track.@Nullable Audio soundNow) {
        return soundNow != null && !soundNow.equals(sound);
    }

    /** Nothing is written before the first keyframe. */
    public void write(StreamPacket piece) {
        if (origin == Long.MAX_VALUE && piece.isKeyframe()) {
            origin = Math.min(piece.time(), piece.packet().raw().dts());
        }
        AVStream stream = piece.track() instanceof Track.Video
                ? videoStream
                : piece.track().equals(sound) ? soundStream : null;
        if (stream != null && piece.time() >= origin) {
            try (Packet packet = piece.packet().share()) {
                packet.retime(origin, Rational.TICK, Rational.TICK);
                muxer.write(packet, Rational.TICK, stream);
            }
        }
    }

    /** Writes out what is held back for a fragment, for when no more is coming for now. */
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
