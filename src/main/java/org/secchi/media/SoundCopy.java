package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;

/** Copies one sound track of the source into the output. */
final class SoundCopy {
    private final Muxer muxer;
    private final Rational timeBase;
    private final AVStream stream;
    private final boolean stripsAdts;

    SoundCopy(SoundTrack track, Target target, Muxer muxer) {
        this.muxer = muxer;
        timeBase = track.timeBase();
        stream = muxer.addStream();
        AVCodecParameters codec = stream.codecpar();
        avcodec_parameters_copy(codec, track.stream().codecpar());
        codec.codec_tag(0);
        stream.time_base(track.stream().time_base()).disposition(track.stream().disposition());
        if (codec.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
            av_channel_layout_default(codec.ch_layout(), codec.ch_layout().nb_channels());
        }
        AVDictionary metadata = new AVDictionary(null);
        av_dict_copy(metadata, track.stream().metadata(), 0);
        stream.metadata(metadata);
        stripsAdts = Adts.isUsedBy(codec) && !target.container().is("mpegts");
        if (stripsAdts) {
            Ffmpeg.configure(codec, Adts.configuration(codec));
        }
    }

    /** Writes the packet unless it starts before the given time. */
    void write(Packet packet, double earliestSeconds) {
        if (packet.raw().dts() * timeBase.value() >= earliestSeconds) {
            if (stripsAdts) {
                Adts.stripHeader(packet);
            }
            muxer.write(packet, timeBase, stream);
        }
    }
}
