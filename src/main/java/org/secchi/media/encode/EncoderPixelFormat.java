package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_COLOR_RANGE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_best_pix_fmt_of_list;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Layout;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.PixelFormats;

/** The pixel format and colour space in which an encoder is given a source's frames. */
record EncoderPixelFormat(int pixelFormat, ColourSpace colour) {
    static EncoderPixelFormat of(OutputTarget target, SourceInfo source) {
        int pixelFormat = choosePixelFormat(target, source);
        return new EncoderPixelFormat(
                pixelFormat,
                chooseColour(target.encoder(), pixelFormat, source.format().colour()));
    }

    /** Whether the encoder takes only frames that are on its device. */
    static boolean needsHardwareFrames(AVCodec encoder) {
        List<Integer> formats = Codecs.supported(encoder, AV_CODEC_CONFIG_PIX_FORMAT);
        return !formats.isEmpty()
                && formats.stream()
                        .allMatch(format -> (av_pix_fmt_desc_get(format).flags() & AV_PIX_FMT_FLAG_HWACCEL) != 0);
    }

    boolean isHighDepth() {
        return PixelFormats.nearestDepth(pixelFormat) > 8;
    }

    private static int choosePixelFormat(OutputTarget target, SourceInfo source) {
        Layout layout = source.format().layout();
        int bits = target.encoding().bits();
        if (needsHardwareFrames(target.encoder())) {
            return av_get_pix_fmt(bits > 8 ? "p010" : "nv12");
        }
        boolean alpha = target.isPicture()
                && source.metadata().transparent()
                && target.encoder().id() != AV_CODEC_ID_MJPEG;
        int wanted = alpha
                ? av_get_pix_fmt(layout == Layout.GREY ? (bits > 8 ? "ya16" : "ya8") : (bits > 8 ? "rgba64" : "rgba"))
                : PixelFormats.of(target.keepsLayout() ? layout : Layout.YUV420, bits);
        List<Integer> supported = Codecs.supported(target.encoder(), AV_CODEC_CONFIG_PIX_FORMAT).stream()
                .map(PixelFormats::withoutRange)
                .toList();
        if (supported.isEmpty() || supported.contains(wanted)) {
            return wanted;
        }
        int[] candidates = IntStream.concat(
                        supported.stream().mapToInt(Integer::intValue), IntStream.of(AV_PIX_FMT_NONE))
                .toArray();
        return avcodec_find_best_pix_fmt_of_list(candidates, wanted, alpha ? 1 : 0, null);
    }

    private static ColourSpace chooseColour(AVCodec codec, int pixelFormat, ColourSpace source) {
        Layout layout = PixelFormats.nearestLayout(pixelFormat);
        if (layout == Layout.RGB || layout == Layout.GREY || codec.id() == AV_CODEC_ID_MJPEG) {
            return ColourSpace.FULL;
        }
        List<Integer> ranges = Codecs.supported(codec, AV_CODEC_CONFIG_COLOR_RANGE);
        boolean keepsRange = ranges.isEmpty() || ranges.contains(PixelFormats.rangeTag(source));
        return keepsRange ? source : new ColourSpace(source.matrix(), !source.fullRange());
    }
}
