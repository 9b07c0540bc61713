package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_BIN_DATA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_TEXT_SUB;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.ffmpeg.Ffmpeg;

/**
 * A stream beside the video: audio, subtitles or data. It points into its source, so it is valid only while that is
 * open.
 */
public record SideTrack(AVStream stream) {
    public int index() {
        return stream.index();
    }

    public Rational timeBase() {
        return Rational.of(stream.time_base());
    }

    public int codec() {
        return stream.codecpar().codec_id();
    }

    public int type() {
        return stream.codecpar().codec_type();
    }

    /** The codec's FourCC in the container. */
    public String tag() {
        ByteBuffer letters = ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(stream.codecpar().codec_tag());
        return new String(letters.array(), StandardCharsets.ISO_8859_1);
    }

    public boolean isText() {
        return type() == AVMEDIA_TYPE_SUBTITLE
                && codec() != AV_CODEC_ID_NONE
                && (avcodec_descriptor_get(codec()).props() & AV_CODEC_PROP_TEXT_SUB) != 0;
    }

    /** Names the track for a warning. */
    public String describe() {
        if (codec() == AV_CODEC_ID_NONE && stream.codecpar().codec_tag() == 0 && type() != AVMEDIA_TYPE_ATTACHMENT) {
            return type() == AVMEDIA_TYPE_AUDIO ? "an unnamed sound track" : "an unnamed data track";
        }
        String name = codec() == AV_CODEC_ID_NONE || codec() == AV_CODEC_ID_BIN_DATA
                ? tag().replaceAll("[^\\w ]", "?")
                : Ffmpeg.codecName(codec());
        return switch (type()) {
            case AVMEDIA_TYPE_AUDIO -> "the " + name + " sound";
            case AVMEDIA_TYPE_SUBTITLE -> "the " + name + " subtitles";
            case AVMEDIA_TYPE_VIDEO -> "the extra " + name + " picture track";
            case AVMEDIA_TYPE_ATTACHMENT -> "an attached file";
            default ->
                "the " + (name.equals("gpmd") ? "GoPro GPMF (gpmd)" : name.equals("klv") ? "KLV" : name)
                        + " data track";
        };
    }
}
