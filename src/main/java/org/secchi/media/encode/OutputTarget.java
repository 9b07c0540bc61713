package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FFV1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_format;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;
import org.secchi.media.Address;
import org.secchi.media.Container;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;

/**
 * An output's container and encoder, worked out from its address and the flags. Making one touches nothing, and throws
 * IllegalArgumentException if they do not go together.
 */
public final class OutputTarget {
    private static final Map<String, String> ENCODERS =
            Map.of("h264", "libx264", "h265", "libx265", "hevc", "libx265", "prores", "prores_ks");

    private static final Address VIEWERS = new Address.Url("rtp", "viewers");

    private final Address address;
    private final EncoderSettings encoding;
    private final Container container;
    private final AVCodec encoder;
    private final String encoderName;

    public OutputTarget(Address address, EncoderSettings encoding) {
        Ffmpeg.load();
        this.address = address;
        this.encoding = encoding;
        container = Container.at(address);
        encoder = findEncoder();
        encoderName = encoder.name().getString();
        EncoderOptions.check(encoder, encoding);
        Size size = encoding.size();
        if (size != null && requirements().evenSize() && (size.width() % 2 != 0 || size.height() % 2 != 0)) {
            throw new IllegalArgumentException("--size must be even both ways for this codec, not " + size);
        }
    }

    /** For video that is encoded once and handed to many viewers, with the parameter sets in every keyframe. */
    public static OutputTarget broadcast(EncoderSettings encoding) {
        Ffmpeg.load();
        String name = Objects.requireNonNullElse(encoding.codec(), "h264").toLowerCase(Locale.ROOT);
        AVCodec codec = avcodec_find_encoder_by_name(ENCODERS.getOrDefault(name, name));
        if (Ffmpeg.isNull(codec) || !Codecs.isH26x(codec.id())) {
            throw new IllegalArgumentException(
                    "a live stream's --codec must be h264, h265 or an encoder of those, such as h264_nvenc, not '"
                            + name + "'");
        }
        return new OutputTarget(VIEWERS, encoding);
    }

    /** The same output through another encoder of its codec, without the flags that only this one understands. */
    OutputTarget encodedBy(String name) {
        boolean x26x = name.startsWith("libx26");
        return new OutputTarget(
                address,
                new EncoderSettings(
                        name,
                        x26x && EncoderOptions.isPreset(encoding.preset()) ? encoding.preset() : null,
                        x26x ? encoding.crf() : null,
                        encoding.bitrate(),
                        encoding.size(),
                        encoding.bits(),
                        encoding.hardware()));
    }

    private AVCodec findEncoder() {
        Optional<String> fixed = isRaw()
                ? Optional.of("wrapped_avframe")
                : address instanceof Address.Local file ? file.pictureEncoder() : Optional.empty();
        if (fixed.isPresent() && encoding.codec() != null) {
            throw new IllegalArgumentException("--codec does not apply to " + address + ", whose format has its own");
        }
        String name = fixed.orElse(Objects.requireNonNullElseGet(encoding.codec(), this::defaultCodec))
                .toLowerCase(Locale.ROOT);
        AVCodec found = avcodec_find_encoder_by_name(ENCODERS.getOrDefault(name, name));
        if (Ffmpeg.isNull(found) || found.type() != AVMEDIA_TYPE_VIDEO) {
            throw new IllegalArgumentException("there is no codec '" + name
                    + "'; choose h264, h265, ffv1, prores, or an FFmpeg video encoder such as h264_nvenc");
        }
        if (fixed.isEmpty() && !container.holds(found.id())) {
            throw new IllegalArgumentException(
                    address + " cannot hold " + name + " video; choose another --codec, or write to a .mkv file");
        }
        return found;
    }

    /** H.264, or the container's own codec where it cannot hold that. */
    private String defaultCodec() {
        AVCodec own = avcodec_find_encoder(container.format().video_codec());
        return container.holds(AV_CODEC_ID_H264) || Ffmpeg.isNull(own)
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

    public FrameRequirements requirements() {
        return new FrameRequirements(
                encoding.size(),
                isPicture() || encoder.id() == AV_CODEC_ID_FFV1,
                !keepsLayout(),
                container.isMp4(),
                encoding.hardware());
    }

    public boolean isPicture() {
        return container.is(Container.PICTURE);
    }

    /** Whether it is a network stream, whose frames must go out in real time and without delay. */
    public boolean isStream() {
        return container.isStream();
    }

    boolean isBroadcast() {
        return address.equals(VIEWERS);
    }

    /** Whether the output has the frames' own chroma resolution. Otherwise it is 4:2:0, which every player takes. */
    boolean keepsLayout() {
        return isPicture() || isRaw() || encoder.id() == AV_CODEC_ID_FFV1;
    }

    /** Whether the container has no timestamps, only a frame rate. */
    boolean hasFixedRate() {
        return isRaw() || container.is("avi");
    }

    boolean isRaw() {
        return container.is(Container.Y4M);
    }

    public Container container() {
        return container;
    }

    public AVCodec encoder() {
        return encoder;
    }

    String encoderName() {
        return encoderName;
    }

    public EncoderSettings encoding() {
        return encoding;
    }
}
