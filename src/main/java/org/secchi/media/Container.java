package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_UNOFFICIAL;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_type;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;

/** An output's address, with the format that its scheme or extension calls for. */
record Container(Address address, AVOutputFormat format) {
    static final String Y4M = "yuv4mpegpipe";
    static final String PICTURE = "image2pipe";

    private static final Map<String, String> MUXERS = Map.of(
            "rtsp", "rtsp", "rtsps", "rtsp", "srt", "mpegts", "udp", "mpegts", "tcp", "mpegts", "rtmp", "flv", "rtmps",
            "flv", "rtp", "rtp");

    /** FFmpeg would put other codecs into a transport stream as private data, which no player shows. */
    private static final Set<String> STREAMABLE = Set.of(
            "h264", "hevc", "mpeg2video", "mpeg4", "aac", "aac_latm", "mp2", "mp3", "ac3", "eac3", "opus", "dts");

    private static final Set<String> MP4_SOUND = Set.of("aac", "mp3", "ac3", "eac3", "alac", "opus", "flac");

    /** The subtitles that each container holds, with its usual kind of text first. */
    private static final Map<String, List<String>> SUBTITLES = Map.of(
            "mp4", List.of("mov_text"),
            "mov", List.of("mov_text"),
            "ipod", List.of("mov_text"),
            "matroska", List.of("subrip", "ass", "webvtt", "hdmv_pgs_subtitle", "dvd_subtitle", "dvb_subtitle"),
            "webm", List.of("webvtt"),
            "mpegts", List.of("dvb_subtitle", "dvb_teletext"));

    static final Set<String> RTP_SOUND =
            Set.of("aac", "mp2", "mp3", "ac3", "opus", "pcm_mulaw", "pcm_alaw", "pcm_s16be");

    /** Throws IllegalArgumentException if the address names no format. */
    static Container at(Address address) {
        Ffmpeg.load();
        AVOutputFormat found =
                switch (address) {
                    case Address.Pipe _ -> av_guess_format(Y4M, null, null);
                    case Address.Url url -> av_guess_format(MUXERS.getOrDefault(url.scheme(), "none"), null, null);
                    case Address.Local file ->
                        av_guess_format(file.isPicture() ? PICTURE : null, "x." + file.extension(), null);
                    case Address.Device _ ->
                        throw new IllegalArgumentException(address + " is a camera, not an output");
                };
        if (address instanceof Address.Url && Ffmpeg.isNull(found)) {
            throw new IllegalArgumentException("cannot send to " + address + ": use rtsp, srt, rtmp, udp or rtp");
        }
        // A container that names its own files, as a playlist does, would escape the care that outputs get.
        if (Ffmpeg.isNull(found)
                || found.video_codec() == AV_CODEC_ID_NONE
                || (address instanceof Address.Local && (found.flags() & AVFMT_NOFILE) != 0)) {
            throw new IllegalArgumentException("cannot tell a video or picture format from the name " + address
                    + "; end it in .mp4, .mkv, .mov, .ts, .y4m, .png or .jpg");
        }
        return new Container(address, found);
    }

    String name() {
        return format.name().getString();
    }

    boolean is(String name) {
        return name().equals(name);
    }

    boolean isStream() {
        return address instanceof Address.Url;
    }

    boolean isMp4() {
        return Set.of("mp4", "mov", "ipod").contains(name());
    }

    /** What an encoder must know of this container. */
    int encoderFlags() {
        return (format.flags() & AVFMT_GLOBALHEADER) != 0 ? AV_CODEC_FLAG_GLOBAL_HEADER : 0;
    }

    /** Whether the track can be copied as it is, and still be played. */
    boolean holds(SideTrack track) {
        String codec = Ffmpeg.codecName(track.codec());
        return switch (track.type()) {
            case AVMEDIA_TYPE_AUDIO ->
                holdsSound()
                        && holds(track.codec())
                        && playsSound(codec, track.stream().codecpar().sample_rate());
            case AVMEDIA_TYPE_SUBTITLE ->
                SUBTITLES.getOrDefault(name(), List.of()).contains(codec);
            case AVMEDIA_TYPE_DATA ->
                is("mpegts")
                        ? Set.of("klv", "timed_id3").contains(codec)
                        : (is("mp4") || is("mov")) && track.tag().equals("gpmd");
            case AVMEDIA_TYPE_ATTACHMENT -> is("matroska");
            default -> false;
        };
    }

    /** FFmpeg knows a tag for more kinds of sound than it will write, or than any player takes. */
    private boolean playsSound(String codec, int sampleRate) {
        return switch (name()) {
            case "mp4", "ipod" -> MP4_SOUND.contains(codec) && (!codec.equals("mp3") || sampleRate >= 16_000);
            case "mov" -> !Set.of("opus", "flac", "truehd", "vorbis").contains(codec);
            case "flv" -> codec.equals("aac");
            default -> true;
        };
    }

    /** Whether it would time the track by counting its samples, so that a gap must be filled. */
    boolean countsSamplesOf(SideTrack track) {
        return (is("mov") || is("avi")) && Ffmpeg.codecName(track.codec()).startsWith("pcm_");
    }

    boolean holdsSound() {
        return !is("rtp") && !is(PICTURE) && format.audio_codec() != AV_CODEC_ID_NONE;
    }

    /** For sound that it cannot hold as it is. */
    String soundEncoder() {
        if (is("matroska")) {
            return "flac";
        }
        return holds(AV_CODEC_ID_AAC)
                ? "aac"
                : is("webm")
                        ? "libopus"
                        : avcodec_find_encoder(format.audio_codec()).name().getString();
    }

    /** For text subtitles that it cannot hold as they are. */
    Optional<String> subtitleEncoder() {
        return Optional.ofNullable(SUBTITLES.get(name()))
                .filter(_ -> !is("mpegts"))
                .map(List::getFirst);
    }

    /** Whether it has a place for tags, a timecode and chapters. */
    boolean holdsLabels() {
        return isMp4() || is("matroska") || is("webm");
    }

    boolean holds(int codec) {
        String name = Ffmpeg.codecName(codec);
        boolean sound = avcodec_get_type(codec) == AVMEDIA_TYPE_AUDIO;
        return switch (name()) {
            case "mpegts" -> STREAMABLE.contains(name);
            case "rtsp" -> sound ? RTP_SOUND.contains(name) : STREAMABLE.contains(name);
            case "rtp" -> !sound && STREAMABLE.contains(name);
            // Its list of official codecs lacks the G.711 of IP cameras, which FFmpeg writes and reads all the same.
            case "matroska" -> avformat_query_codec(format, codec, FF_COMPLIANCE_UNOFFICIAL) > 0;
            default -> avformat_query_codec(format, codec, FF_COMPLIANCE_NORMAL) > 0;
        };
    }
}
