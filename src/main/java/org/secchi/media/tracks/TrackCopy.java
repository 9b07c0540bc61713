package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FALLBACK_TRACK;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.Log;
import org.secchi.media.Container;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.StreamSideData;
import org.secchi.media.mux.Muxer;

/** Copies a side track as it is. */
final class TrackCopy implements TrackHandler {
    private final Muxer muxer;
    private final Rational timeBase;
    private final AVStream stream;
    private final boolean stripsAdts;

    TrackCopy(SideTrack track, Container container, Muxer muxer) {
        this.muxer = muxer;
        timeBase = track.timeBase();
        stream = muxer.addStreamLike(track);
        AVCodecParameters codec = stream.codecpar();
        avcodec_parameters_copy(codec, track.stream().codecpar());
        // It names another track by its number in the input.
        StreamSideData.remove(stream, AV_PKT_DATA_FALLBACK_TRACK);
        // Only its codec tag says what a data track holds. For other tracks, the muxer chooses its own.
        if (track.type() != AVMEDIA_TYPE_DATA) {
            codec.codec_tag(0);
        }
        if (track.type() == AVMEDIA_TYPE_AUDIO && codec.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
            av_channel_layout_default(codec.ch_layout(), codec.ch_layout().nb_channels());
        }
        stripsAdts = Adts.isUsedBy(codec) && !container.is("mpegts");
        if (stripsAdts) {
            Ffmpeg.setExtradata(codec, Adts.configuration(codec));
        }
    }

    @Override
    public void write(Packet packet) {
        if (stripsAdts) {
            if (Adts.contradicts(packet, stream.codecpar().sample_rate())) {
                Log.warningOnce("the aac sound changes its sample rate midway, and is left out while it differs;"
                        + " a .ts output keeps it");
                return;
            }
            Adts.stripHeader(packet);
        }
        muxer.write(packet, timeBase, stream);
    }
}
