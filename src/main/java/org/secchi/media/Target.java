package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FFV1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_UNOFFICIAL;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_type;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOFILE;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;

/**
 * An output's container and encoder, worked out from its address and the flags. Making one touches nothing, and throws
 * IllegalArgumentException if they do not go together.
 */
public final class Target {
    private static final String Y4M = "yuv4mpegpipe";
    private static final String PICTURE = "image2pipe";
    private static final Map<String, String> ENCODERS =
            Map.of("h264", "libx264", "h265", "libx265", "hevc", "libx265", "prores", "prores_ks");
    private static final Map<String, String> MUXERS = Map.of(
            "rtsp", "rtsp", "rtsps", "rtsp", "srt", "mpegts", "udp", "mpegts", "tcp", "mpegts", "rtmp", "flv", "rtmps",
            "flv", "rtp", "rtp");

    /** FFmpeg would put other codecs into a transport stream as private data, which no player shows. */
    private static final Set<String> STREAMABLE = Set.of(
            "h264", "hevc", "mpeg2video", "mpeg4", "aac", "aac_latm", "mp2", "mp3", "ac3", "eac3", "opus", "dts");

    private static final Set<String> RTP_SOUND =
            Set.of("aac", "mp2", "mp3", "ac3", "opus", "pcm_mulaw", "pcm_alaw", "pcm_s16be");

    private final Address address;
    private final Encoding encoding;
    private final AVOutputFormat container;
    private final AVCodec encoder;

    public Target(Address address, Encoding encoding) {
        Ffmpeg.load();
        this.address = address;
        this.encoding = encoding;
        container = findContainer(address);
        encoder = findEncoder();
        EncoderOptions.check(encoder, encoding);
        Size size = encoding.size();
        if (size != null && demands().evenSize() && (size.width() % 2 != 0 || size.height() % 2 != 0)) {
            throw new IllegalArgumentException("--size must be even both ways for this codec, not " + size);
        }
    }

    private static AVOutputFormat findContainer(Address address) {
        AVOutputFormat found =
                switch (address) {
                    case Address.Pipe _ -> av_guess_format(Y4M, null, null);
                    case Address.Url url -> av_guess_format(MUXERS.getOrDefault(url.scheme(), "none"), null, null);
                    case Address.Local file ->
                        av_guess_format(file.isPicture() ? PICTURE : null, "x." + file.extension(), null);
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
        return found;
    }

    private AVCodec findEncoder() {
        Optional<String> fixed = isRaw()
                ? Optional.of("wrapped_avframe")
                : address instanceof Address.Local file ? file.pictureEncoder() : Optional.empty();
        if (fixed.isPresent() && encoding.codec() != null) {
            throw new IllegalArgumentException("--codec does not apply to " + address + ", whose format has its own");
        }
        String name = fixed.orElse(Objects.requireNonNullElseGet(encoding.codec(), this::usualCodec))
                .toLowerCase(Locale.ROOT);
        AVCodec found = avcodec_find_encoder_by_name(ENCODERS.getOrDefault(name, name));
        if (Ffmpeg.isNull(found) || found.type() != AVMEDIA_TYPE_VIDEO) {
            throw new IllegalArgumentException("there is no codec '" + name
                    + "'; choose h264, h265, ffv1, prores, or an FFmpeg video encoder such as h264_nvenc");
        }
        if (fixed.isEmpty() && !holds(found.id())) {
            throw new IllegalArgumentException(
                    address + " cannot hold " + name + " video; choose another --codec, or write to a .mkv file");
        }
        return found;
    }

    /** H.264, or the container's own codec where it cannot hold that. */
    private String usualCodec() {
        AVCodec own = avcodec_find_encoder(container.video_codec());
        return holds(AV_CODEC_ID_H264) || Ffmpeg.isNull(own)
                ? "h264"
                : own.name().getString();
    }

    /** Whether the extension is that of a video or a picture, so that the name is not meant as a folder's. */
    public static boolean namesFile(Address.Local name) {
        Ffmpeg.load();
        AVOutputFormat format = av_guess_format(null, "x." + name.extension(), null);
        return !Ffmpeg.isNull(format) && format.video_codec() != AV_CODEC_ID_NONE;
    }

    public Address address() {
        return address;
    }

    public Demands demands() {
        return new Demands(encoding.size(), isPicture() || encoder.id() == AV_CODEC_ID_FFV1, !keepsLayout());
    }

    public boolean isPicture() {
        return containerName().equals(PICTURE);
    }

    /** Whether someone is watching at the other end, so that frames must go out at their own pace and without delay. */
    public boolean isStream() {
        return address instanceof Address.Url;
    }

    /** Whether the output has the frames' own chroma resolution. Otherwise it is 4:2:0, which every player takes. */
    boolean keepsLayout() {
        return isPicture() || isRaw() || encoder.id() == AV_CODEC_ID_FFV1;
    }

    /** Whether the container has no timestamps, only a frame rate. */
    boolean hasFixedRate() {
        return isRaw() || containerName().equals("avi");
    }

    boolean isRaw() {
        return containerName().equals(Y4M);
    }

    boolean holds(int codec) {
        String name = Ffmpeg.codecName(codec);
        boolean sound = avcodec_get_type(codec) == AVMEDIA_TYPE_AUDIO;
        return switch (containerName()) {
            case "mpegts" -> STREAMABLE.contains(name);
            case "rtsp" -> sound ? RTP_SOUND.contains(name) : STREAMABLE.contains(name);
            case "rtp" -> !sound && STREAMABLE.contains(name);
            // Its list of official codecs lacks the G.711 of IP cameras, which FFmpeg writes and reads all the same.
            case "matroska" -> avformat_query_codec(container, codec, FF_COMPLIANCE_UNOFFICIAL) > 0;
            default -> avformat_query_codec(container, codec, FF_COMPLIANCE_NORMAL) > 0;
        };
    }

    String containerName() {
        return container.name().getString();
    }

    AVOutputFormat container() {
        return container;
    }

    AVCodec encoder() {
        return encoder;
    }

    Encoding encoding() {
        return encoding;
    }
}
