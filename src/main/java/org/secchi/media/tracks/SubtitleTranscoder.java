package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MOV_TEXT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_decode_subtitle2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_encode_subtitle;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avsubtitle_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVSubtitle;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.secchi.Log;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.mux.Muxer;

/** Rewrites text subtitles in the form that the container holds. */
final class SubtitleTranscoder implements TrackHandler {
    private static final int MAX_SUBTITLE_BYTES = 1 << 16;

    private final Muxer muxer;
    private final Rational timeBase;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final AVStream stream;
    private final AVSubtitle subtitle;
    private final BytePointer text;
    private final TimedText timedText = new TimedText(this::write);
    private boolean warned;

    /** Its native objects are added to {@code owner}, which frees them. */
    SubtitleTranscoder(SideTrack track, String encoderName, Muxer muxer, ResourceStack owner) {
        this.muxer = muxer;
        timeBase = track.timeBase();
        decoder = TrackCodecs.openDecoder(track, owner);
        encoder = Codecs.allocate(avcodec_find_encoder_by_name(encoderName), owner);
        int size = decoder.subtitle_header_size();
        BytePointer styles = new BytePointer(av_mallocz(size + 1L));
        Pointer.memcpy(styles, decoder.subtitle_header(), size);
        encoder.subtitle_header(styles)
                .subtitle_header_size(size)
                .time_base(track.stream().time_base());
        TrackCodecs.open(encoder, track);
        subtitle = owner.add(new AVSubtitle(), AVSubtitle::close);
        text = owner.add(new BytePointer(MAX_SUBTITLE_BYTES), BytePointer::close);
        stream = muxer.addStreamLike(track);
        avcodec_parameters_from_context(stream.codecpar(), encoder);
    }

    @Override
    public void write(Packet packet) {
        int[] decoded = {0};
        if (failed(avcodec_decode_subtitle2(decoder, subtitle, decoded, packet.raw())) || decoded[0] == 0) {
            return;
        }
        int size = subtitle.num_rects() == 0 ? 0 : avcodec_encode_subtitle(encoder, text, MAX_SUBTITLE_BYTES, subtitle);
        avsubtitle_free(subtitle);
        if (failed(size) || size == 0) {
            return;
        }
        byte[] sample = new byte[size];
        text.get(sample);
        TimedText.Cue cue = new TimedText.Cue(
                packet.raw().pts(), packet.raw().pts() + packet.raw().duration(), sample);
        if (encoder.codec_id() == AV_CODEC_ID_MOV_TEXT) {
            timedText.add(cue);
        } else {
            write(cue);
        }
    }

    private boolean failed(int result) {
        if (result < 0 && !warned) {
            warned = true;
            Log.warning("some subtitles are malformed or not in UTF-8, and are left out");
        }
        return result < 0;
    }

    private void write(TimedText.Cue cue) {
        try (Packet packet = Packet.of(ByteBuffer.wrap(cue.sample()))) {
            packet.raw()
                    .pts(cue.start())
                    .dts(cue.start())
                    .duration(cue.end() - cue.start())
                    .flags(AV_PKT_FLAG_KEY);
            muxer.write(packet, timeBase, stream);
        }
    }

    @Override
    public void finish() {
        timedText.advanceTo(Long.MAX_VALUE);
    }
}
