package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_UNOFFICIAL;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_type;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.util.Map;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;
import org.secchi.media.ffmpeg.Ffmpeg;

/** An output's address, with the format that its scheme or extension calls for. */
public record Container(Address address, AVOutputFormat format, String name) {
    public static final String Y4M = "yuv4mpegpipe";
    public static final String PICTURE = "image2pipe";

    private static final Map<String, String> MUXERS = Map.of(
            "rtsp", "rtsp", "rtsps", "rtsp", "srt", "mpegts", "udp", "mpegts", "tcp", "mpegts", "rtmp", "flv", "rtmps",
            "flv", "rtp", "rtp", "tls", "mpegts");

    /** FFmpeg would put other codecs into a transport stream as private data, which no player shows. */
    private static final Set<String> STREAMABLE = Set.of(
            "h264", "hevc", "mpeg2video", "mpeg4", "aac", "aac_latm", "mp2", "mp3", "ac3", "eac3", "opus", "dts");

    public static final Set<String> RTP_AUDIO =
            Set.of("aac", "mp2", "mp3", "ac3", "opus", "pcm_mulaw", "pcm_alaw", "pcm_s16be");

    /** Throws IllegalArgumentException if the address names no format. */
    public static Container at(Address address) {
        Ffmpeg.load();
        AVOutputFormat found =
                switch (address) {
                    case Address.Pipe _ -> av_guess_format(Y4M, null, null);
                    case Address.Url url -> av_guess_format(MUXERS.getOrDefault(url.scheme(), "none"), null, null);
                    case Address.Local file ->
                        av_guess_format(
                                file.pictureEncoder().isPresent() ? PICTURE : null, "x." + file.extension(), null);
                    case Address.Device _ ->
                        throw new IllegalArgumentException(address + " is a camera, not an output");
                };
        if (address instanceof Address.Url && Ffmpeg.isNull(found)) {
            throw new IllegalArgumentException("cannot send to " + address + ": use rtsp, srt, rtmp, udp or rtp");
        }
        // A muxer that names its own files, as HLS does, would bypass the safe handling of output files.
        if (Ffmpeg.isNull(found)
                || found.video_codec() == AV_CODEC_ID_NONE
                || (address instanceof Address.Local && (found.flags() & AVFMT_NOFILE) != 0)) {
            throw new IllegalArgumentException("cannot tell a video or picture format from the name " + address
                    + "; end it in .mp4, .mkv, .mov, .ts, .y4m, .png or .jpg");
        }
        return new Container(address, found, found.name().getString());
    }

    public boolean is(String other) {
        return name.equals(other);
    }

    public boolean isStream() {
        return address instanceof Address.Url;
    }

    public boolean isMp4() {
        return Set.of("mp4", "mov", "ipod").contains(name);
    }

    /** The codec flags that this container needs its encoder to have. */
    public int encoderFlags() {
        return (format.flags() & AVFMT_GLOBALHEADER) != 0 ? AV_CODEC_FLAG_GLOBAL_HEADER : 0;
    }

    public boolean holds(int codec) {
        String codecName = Ffmpeg.codecName(codec);
        boolean audio = avcodec_get_type(codec) == AVMEDIA_TYPE_AUDIO;
        return switch (name) {
            case "mpegts" -> STREAMABLE.contains(codecName);
            case "rtsp" -> audio ? RTP_AUDIO.contains(codecName) : STREAMABLE.contains(codecName);
            case "rtp" -> !audio && STREAMABLE.contains(codecName);
            // Its list of official codecs lacks the G.711 of IP cameras, which FFmpeg writes and reads all the same.
            case "matroska" -> avformat_query_codec(format, codec, FF_COMPLIANCE_UNOFFICIAL) > 0;
            default -> avformat_query_codec(format, codec, FF_COMPLIANCE_NORMAL) > 0;
        };
    }
}
