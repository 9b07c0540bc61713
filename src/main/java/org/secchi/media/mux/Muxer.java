package org.secchi.media.mux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EINVAL;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_PATCHWELCOME;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.encode.Encoder;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;

/** Writes packets into a container: a file, a pipe or a connection. */
public final class Muxer implements AutoCloseable {
    /** Seven transport packets, the most that fit in an Ethernet frame. */
    private static final String TS_DATAGRAM = "1316";

    /** A file waits so long, which is a minute, for each track to begin. */
    private static final int KEYFRAMES_HELD = 30;

    private final Container container;
    private final Address destination;
    private final OutputConnection output;
    private final AVFormatContext context;
    private final Map<Integer, Long> lastDts = new HashMap<>();
    private boolean interleaves;
    private boolean live;
    private int keyframes;
    private long frames;
    private boolean hasCustomTags;

    /** The MP4 whose index is to be moved to its front. */
    private @Nullable Path toFastStart;

    /** A stop ends the wait for a connection. Once connected, the container is always completed. */
    public Muxer(Container container, Address destination, BooleanSupplier stopped) {
        this.container = container;
        this.destination = destination;
        // Interleaving holds a packet until every other stream has caught up, which would delay a viewer.
        interleaves = !container.isStream();
        output = new OutputConnection(container, destination, stopped);
        context = output.context();
    }

    AVStream addVideo(Encoder encoder) {
        AVStream stream = addStream();
        avcodec_parameters_from_context(stream.codecpar(), encoder.context());
        stream.time_base(encoder.context().time_base())
                .avg_frame_rate(encoder.context().framerate());
        if (container.isMp4()) {
            Hvc1.tag(stream);
        }
        return stream;
    }

    public AVStream addStream() {
        return avformat_new_stream(context, null);
    }

    /** Adds a stream with the track's time base, tags and disposition, and no codec yet. */
    public AVStream addStreamLike(SideTrack track) {
        AVStream stream = addStream();
        stream.time_base(track.stream().time_base()).disposition(track.stream().disposition());
        return stream.metadata(ContainerMetadata.dictionary(
                ContainerMetadata.tagsIn(track.stream().metadata())));
    }

    public void setMetadata(ContainerMetadata metadata, AVStream video) {
        metadata.writeTo(context, video);
        hasCustomTags = !metadata.hasOnlyStandardMp4Tags();
    }

    /** Opens the destination and writes the header. */
    void start(boolean live) {
        start(live, Map.of());
    }

    /**
     * Starts a recording or a push, whose packets are written as they come and flushed twice a second, whatever their
     * keyframes.
     */
    public void startRemuxing() {
        interleaves = false;
        start(
                true,
                Map.of(
                        "movflags",
                        "+frag_keyframe+empty_moov+default_base_moof",
                        "frag_duration",
                        "500000",
                        "cluster_time_limit",
                        "500"));
    }

    private void start(boolean live, Map<String, String> overrides) {
        this.live = live;
        Map<String, String> wanted = new HashMap<>(Map.of("rtsp_transport", "tcp", "flvflags", "no_duration_filesize"));
        if (container.isMp4()) {
            wanted.putAll(mp4Options(live));
            // FFmpeg counts the boxes for 360-degree and stereo video as unofficial.
            wanted.put("strict", "unofficial");
        }
        if (container.is(Container.Y4M)) {
            // Y4M of more than 8 bits is FFmpeg's own extension.
            wanted.put("strict", "unofficial");
        }
        if (container.isStream() || live) {
            wanted.put("flush_packets", "1");
        }
        if (container.isStream() && container.is("mpegts")) {
            // With a stated length, the receiver need not wait for the next frame to know that this one is whole.
            wanted.putAll(Map.of("pkt_size", TS_DATAGRAM, "omit_video_pes_length", "0", "linger", "1"));
        }
        wanted.putAll(overrides);
        output.open(wanted);
    }

    /** Fragments play even if the process is killed. A file that comes to its end gets one index for them all. */
    private Map<String, String> mp4Options(boolean live) {
        String tags = hasCustomTags ? "+use_metadata_tags" : "";
        if (live || !(destination instanceof Address.Local(Path path)) || !Files.isRegularFile(path)) {
            return Map.of("movflags", "+frag_keyframe+delay_moov+default_base_moof" + tags);
        }
        // Across fragments, FFmpeg loses the end of a subtitle.
        if (IntStream.range(0, context.nb_streams())
                .anyMatch(i -> context.streams(i).codecpar().codec_type() == AVMEDIA_TYPE_SUBTITLE)) {
            return Map.of("movflags", "+faststart" + tags);
        }
        toFastStart = path;
        // If a fragment ended on a frame that is shown early, FFmpeg could leave the last frames out of the index's
        // length.
        return Map.of("movflags", "+hybrid_fragmented+frag_keyframe" + tags, "use_editlist", "1", "flush_packets", "1");
    }

    /** Writes the packet, whose times are in {@code timeBase}, and leaves it empty. */
    public void write(Packet packet, Rational timeBase, AVStream stream) {
        AVPacket raw = packet.raw();
        packet.retime(0, timeBase, Rational.of(stream.time_base()));
        raw.stream_index(stream.index()).pos(-1);
        Long last = lastDts.get(stream.index());
        if (last != null && raw.dts() <= last) {
            // A coarser time base can merge two times, and a camera's audio clock can step back.
            raw.dts(last + 1);
        }
        raw.pts(Math.max(raw.pts(), raw.dts()));
        lastDts.put(stream.index(), raw.dts());
        output.restartTimeout();
        boolean video = stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO;
        frames += video ? 1 : 0;
        if (interleaves
                && container.isMp4()
                && video
                && packet.isKeyframe()
                && ++keyframes == (live ? 2 : KEYFRAMES_HELD)) {
            // FFmpeg would hold every fragment in memory until each track has sent something.
            drainInterleaved();
            despiteEmptyTracks(this::flush);
        }
        int result = interleaves ? av_interleaved_write_frame(context, raw) : av_write_frame(context, raw);
        // With interleaving, the packet that was refused may be an earlier one, and this one stays queued.
        if ((video && !interleaves) || !skipsRefusedSidePacket(result)) {
            output.check(result);
        }
        av_packet_unref(raw);
    }

    /** Whether the error is about a packet's content. Should that have been a frame, {@link #finish} finds out. */
    private boolean skipsRefusedSidePacket(int result) {
        boolean refused = result == AVERROR_INVALIDDATA
                || result == AVERROR_PATCHWELCOME
                || result == AVERROR_EINVAL()
                || result == -1;
        boolean skips = refused && context.nb_streams() > 1 && !output.hasIoError();
        if (skips) {
            Log.warningOnce("some packets of sound or data are malformed, and are left out");
        }
        return skips;
    }

    /** FFmpeg describes Dolby sound in an MP4 from its first packet, and fails the whole index if there is none. */
    private void despiteEmptyTracks(Runnable writeIndex) {
        try (ResourceStack restore = new ResourceStack()) {
            for (int i = 0; container.isMp4() && i < context.nb_streams(); i++) {
                AVCodecParameters codec = context.streams(i).codecpar();
                if (context.streams(i).nb_frames() == 0
                        && Ffmpeg.codecName(codec.codec_id()).matches("e?ac3")) {
                    restore.add(codec.codec_id(), codec::codec_id);
                    codec.codec_id(AV_CODEC_ID_NONE);
                }
            }
            writeIndex.run();
        }
    }

    private void drainInterleaved() {
        int result;
        do {
            result = av_interleaved_write_frame(context, null);
        } while (skipsRefusedSidePacket(result));
        output.check(result);
    }

    /** Writes out the fragment that the container is still collecting. */
    public void flush() {
        output.check(Math.min(0, av_write_frame(context, null)));
    }

    public void finish() {
        // After a failed write, an index would point to data that is not there.
        if (output.isBroken()) {
            return;
        }
        output.restartTimeout();
        if (interleaves) {
            drainInterleaved();
        }
        despiteEmptyTracks(() -> output.check(av_write_trailer(context)));
        if (!live && interleaves && context.streams(0).nb_frames() < frames) {
            throw output.failure(
                    "the container refused " + (frames - context.streams(0).nb_frames()) + " frames");
        }
        output.finish();
        if (toFastStart != null) {
            try {
                FastStart.apply(toFastStart);
            } catch (IOException e) {
                throw new SecchiException("cannot write " + container.address(), e);
            }
        }
    }

    @Override
    public void close() {
        output.close();
    }
}
