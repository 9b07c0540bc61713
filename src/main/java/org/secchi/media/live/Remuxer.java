package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.mux.Hvc1;
import org.secchi.media.mux.Muxer;
import org.secchi.media.tracks.SideTrackWriter;
import org.secchi.media.tracks.SoundTrial;
import org.secchi.telemetry.NalSyntax;

/** Writes a served stream's packets to a file or a URL as they are, with times that start at zero. */
public final class Remuxer implements AutoCloseable {
    /** An RTSP server's answer to a track that it does not want, as FFmpeg logs it. */
    private static final String REFUSED_TRACK = ".*method (ANNOUNCE|SETUP) failed: (415|461).*";

    private final ResourceStack resources = new ResourceStack();
    private final Track.@Nullable Audio audio;
    private final Muxer muxer;
    private final AVStream videoStream;
    private final SideTrackWriter sound;
    private final boolean hvc1;
    private long origin = Long.MAX_VALUE;

    /** Opens the destination. Audio that it cannot hold is converted, or else left out. */
    public Remuxer(Address destination, Track.Video video, Track.@Nullable Audio audio, BooleanSupplier stopped) {
        this(destination, video, audio, true, stopped);
    }

    private Remuxer(
            Address destination,
            Track.Video video,
            Track.@Nullable Audio audio,
            boolean withSound,
            BooleanSupplier stopped) {
        this.audio = audio;
        Container container = Container.at(destination);
        hvc1 = container.isMp4() && video.codec() == AV_CODEC_ID_HEVC;
        String name = destination instanceof Address.Url url ? url.origin() : "the recording";
        try {
            muxer = resources.add(new Muxer(container, destination, stopped), Muxer::close);
            sound = resources.add(new SideTrackWriter(container, name, true), SideTrackWriter::close);
            videoStream = TrackParameters.applyTo(hvc1 ? Hvc1.withLengths(video) : video, muxer.addStream());
            if (hvc1) {
                Hvc1.tag(videoStream);
            }
            if (audio != null && withSound) {
                sound.addTrack(TrackParameters.sideTrackOf(audio, resources), muxer)
                        .ifPresent(Log::warningOnce);
            }
            muxer.startRemuxing();
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    /** Connects to a server, and does so again without the sound if the server refuses a track. */
    public static Remuxer connect(
            Address.Url server, Track.Video video, Track.@Nullable Audio audio, BooleanSupplier stopped) {
        try {
            return new Remuxer(server, video, audio, stopped);
        } catch (SecchiException e) {
            if (audio == null || !Ffmpeg.firstError().matches(REFUSED_TRACK)) {
                throw e;
            }
            Remuxer silent = new Remuxer(server, video, audio, false, stopped);
            Log.warningOnce(server.origin() + " refuses the sound, so that is left out");
            return silent;
        }
    }

    /** Throws IllegalArgumentException if nothing can be sent to the address. */
    public static void check(Address.Url destination) {
        var _ = Container.at(destination);
    }

    /** MP4, which plays anywhere, if it holds the tracks, and otherwise Matroska, which holds almost any. Sound that
     * neither holds is converted to AAC. */
    public static String extensionFor(Track video, Track.@Nullable Audio audio) {
        return (video.codec() == AV_CODEC_ID_H264 || video.codec() == AV_CODEC_ID_HEVC)
                        && (audio == null || audio.codec() == AV_CODEC_ID_AAC || !SoundTrial.passes("matroska", audio))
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
        boolean video = streamPacket.track() instanceof Track.Video;
        if (streamPacket.time() < origin || (!video && !streamPacket.track().equals(audio))) {
            return;
        }
        try (Packet packet = streamPacket.packet().share()) {
            packet.retime(origin, Rational.TICK, Rational.TICK);
            if (video && hvc1) {
                packet.replace(NalSyntax.withLengths(packet.bytes()));
            }
            if (video) {
                muxer.write(packet, Rational.TICK, videoStream);
            } else {
                packet.raw().stream_index(0);
                sound.write(List.of(packet), 0);
            }
        }
    }

    /** Writes the buffered fragment out. Call it when the packets pause. */
    public void flush() {
        muxer.flush();
    }

    public void finish() {
        sound.finish();
        muxer.finish();
    }

    @Override
    public void close() {
        resources.close();
    }
}
