package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_SAMPLE_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_SAMPLE_RATE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.List;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.AudioFormat;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FilterGraph;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;

/**
 * Transcodes an audio track, for a container that cannot hold its codec or its gaps. Gaps become silence, so it stays
 * in sync.
 */
public final class AudioTranscoder implements TrackHandler {
    private static final int BITS_PER_CHANNEL = 96_000;
    private static final int MAX_CHANNELS = 8;

    private final Consumer<Packet> output;
    private final Rational timeBase;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final AVFrame frame;
    private final Packet packet;
    private @Nullable FilterGraph graph;
    private @Nullable AudioFormat format;
    private boolean warnedOfDamage;

    /**
     * @param flags the codec flags that the container needs
     * @param output gets each packet, with times in {@link #timeBase}, for the length of the call
     * @param resources is given the native objects, and frees them
     */
    public AudioTranscoder(
            SideTrack track, AVCodec codec, int flags, Consumer<Packet> output, ResourceStack resources) {
        this.output = output;
        timeBase = track.timeBase();
        decoder = TrackCodecs.openDecoder(track, resources);
        encoder = Codecs.allocate(codec, resources);
        List<Integer> rates = Codecs.supported(codec, AV_CODEC_CONFIG_SAMPLE_RATE);
        int rate = rates.isEmpty() || rates.contains(decoder.sample_rate()) ? decoder.sample_rate() : 48_000;
        boolean same = codec.id() == track.codec();
        int channels = Math.min(
                same ? Integer.MAX_VALUE : MAX_CHANNELS, decoder.ch_layout().nb_channels());
        List<Integer> formats = Codecs.supported(codec, AV_CODEC_CONFIG_SAMPLE_FORMAT);
        encoder.sample_rate(rate)
                .sample_fmt(formats.contains(decoder.sample_fmt()) ? decoder.sample_fmt() : formats.getLast());
        av_channel_layout_default(encoder.ch_layout(), channels);
        if (same && decoder.ch_layout().order() != AV_CHANNEL_ORDER_UNSPEC) {
            av_channel_layout_copy(encoder.ch_layout(), decoder.ch_layout());
        }
        encoder.bit_rate(Math.min(BITS_PER_CHANNEL, 4L * rate) * channels).flags(flags);
        new Rational(1, rate).storeIn(encoder.time_base());
        TrackCodecs.open(encoder, track);
        frame = resources.add(av_frame_alloc(), owned -> av_frame_free(owned));
        packet = resources.add(new Packet(), Packet::close);
    }

    /** Describes the transcoded track. */
    public void describeIn(AVStream stream) {
        avcodec_parameters_from_context(stream.codecpar(), encoder);
        stream.time_base(encoder.time_base());
    }

    public Rational timeBase() {
        return Rational.of(encoder.time_base());
    }

    /** A packet that does not decode leaves a gap. */
    @Override
    public void write(Packet coded) {
        // An empty packet would be taken for the end.
        if (coded.raw().size() > 0 && avcodec_send_packet(decoder, coded.raw()) < 0 && !warnedOfDamage) {
            warnedOfDamage = true;
            Log.warning("parts of the " + Ffmpeg.codecName(decoder.codec_id())
                    + " sound cannot be decoded, and become silence");
        }
        convertDecoded();
    }

    private void convertDecoded() {
        while (avcodec_receive_frame(decoder, frame) >= 0) {
            if (frame.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
                av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
            }
            if (graph == null || !AudioFormat.of(frame).equals(format)) {
                // The few samples that the old graph holds would be a short frame, which only the last may be.
                close();
                format = AudioFormat.of(frame);
                graph = FilterGraph.forAudio(frame, timeBase, filters());
            }
            graph.send(frame);
            encodeFrom(graph);
        }
    }

    private String filters() {
        return "aresample=async=1:min_hard_comp=0.02,aformat="
                + AudioFormat.of(encoder.sample_rate(), encoder.sample_fmt(), encoder.ch_layout())
                        .asOptions("s")
                + (encoder.frame_size() > 0 ? ",asetnsamples=p=0:n=" + encoder.frame_size() : "")
                + ",asettb=1/sr";
    }

    private void encodeFrom(FilterGraph converted) {
        while (converted.receive(frame)) {
            encode(frame);
        }
    }

    private void encode(@Nullable AVFrame samples) {
        Ffmpeg.check(avcodec_send_frame(encoder, samples), "cannot convert the sound");
        while (avcodec_receive_packet(encoder, packet.raw()) >= 0) {
            output.accept(packet);
        }
    }

    @Override
    public void finish() {
        avcodec_send_packet(decoder, null);
        convertDecoded();
        if (graph != null) {
            graph.send(null);
            encodeFrom(graph);
        }
        encode(null);
    }

    @Override
    public void close() {
        if (graph != null) {
            graph.close();
        }
        graph = null;
    }
}
