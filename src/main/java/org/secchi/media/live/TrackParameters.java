package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_RAWVIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_pix_fmt_to_codec_tag;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;

import java.util.HexFormat;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.tracks.Adts;

/** Converts between a {@link Track} and FFmpeg's codec parameters. */
public final class TrackParameters {
    private TrackParameters() {}

    public static Track.Audio audioOf(AVCodecParameters codec) {
        byte[] configuration = Adts.isUsedBy(codec) ? Adts.configuration(codec) : Ffmpeg.extradata(codec);
        return new Track.Audio(
                codec.codec_id(),
                HexFormat.of().formatHex(configuration),
                codec.sample_rate(),
                codec.ch_layout().nb_channels(),
                codec.bits_per_coded_sample(),
                codec.block_align());
    }

    /** The sound as stream 0 of an input, with times in {@link Rational#TICK}s. It is valid until the owner closes. */
    public static SideTrack sideTrackOf(Track.Audio audio, ResourceStack owner) {
        AVFormatContext context = owner.add(avformat_alloc_context(), owned -> avformat_free_context(owned));
        AVStream stream = applyTo(audio, avformat_new_stream(context, null));
        Rational.TICK.storeIn(stream.time_base());
        return new SideTrack(stream);
    }

    public static AVStream applyTo(Track track, AVStream stream) {
        AVCodecParameters codec = stream.codecpar().codec_id(track.codec());
        if (!track.configuration().isEmpty()) {
            Ffmpeg.setExtradata(codec, HexFormat.of().parseHex(track.configuration()));
        }
        switch (track) {
            case Track.Video video -> {
                codec.codec_type(AVMEDIA_TYPE_VIDEO)
                        .width(video.size().width())
                        .height(video.size().height())
                        .format(video.pixelFormat());
                if (video.codec() == AV_CODEC_ID_RAWVIDEO) {
                    codec.codec_tag(avcodec_pix_fmt_to_codec_tag(video.pixelFormat()));
                }
                Rational.TICK.storeIn(stream.time_base());
                video.frameRate().storeIn(stream.avg_frame_rate());
            }
            case Track.Audio audio -> {
                codec.codec_type(AVMEDIA_TYPE_AUDIO)
                        .sample_rate(audio.sampleRate())
                        .bits_per_coded_sample(audio.bitsPerSample())
                        .block_align(audio.blockSize());
                av_channel_layout_default(codec.ch_layout(), audio.channels());
                new Rational(1, audio.sampleRate()).storeIn(stream.time_base());
            }
        }
        return stream;
    }
}
