package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;

import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.ResourceStack;

/** Opens the decoders and encoders with which a side track is transcoded. */
final class TrackCodecs {
    private TrackCodecs() {}

    static boolean canDecode(SideTrack track) {
        return !Ffmpeg.isNull(avcodec_find_decoder(track.codec()));
    }

    static AVCodecContext openDecoder(SideTrack track, ResourceStack owner) {
        AVCodecContext decoder = Codecs.allocate(avcodec_find_decoder(track.codec()), owner);
        avcodec_parameters_to_context(decoder, track.stream().codecpar());
        decoder.pkt_timebase(track.stream().time_base());
        open(decoder, track);
        return decoder;
    }

    static void open(AVCodecContext context, SideTrack track) {
        Ffmpeg.check(avcodec_open2(context, null, (PointerPointer<?>) null), "cannot convert " + track.describe());
    }
}
