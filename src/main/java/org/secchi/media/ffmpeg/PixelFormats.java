package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_FCC;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE240M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GBRP;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV411P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV422P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV440P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV444P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ411P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ422P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ440P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ444P;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Layout;

/** Maps between FFmpeg's pixel formats and colour tags, and ours. */
public final class PixelFormats {
    /** These two are cached, since they are needed for every frame. */
    private static final Map<Integer, Layout> LAYOUTS = new ConcurrentHashMap<>();

    private static final Map<Integer, Integer> DEPTHS = new ConcurrentHashMap<>();

    private PixelFormats() {}

    static int of(Layout layout) {
        return switch (layout) {
            case GREY -> AV_PIX_FMT_GRAY8;
            case YUV420 -> AV_PIX_FMT_YUV420P;
            case YUV422 -> AV_PIX_FMT_YUV422P;
            case YUV444 -> AV_PIX_FMT_YUV444P;
            case RGB -> AV_PIX_FMT_GBRP;
        };
    }

    /** The planar format of so many bits, in this machine's byte order. */
    public static int of(Layout layout, int bits) {
        return bits == 8
                ? of(layout)
                : av_get_pix_fmt(av_get_pix_fmt_name(of(layout)).getString() + bits);
    }

    /** The depth that loses least of a pixel format: 8, 10, 12, 14 or 16. */
    public static int nearestDepth(int pixelFormat) {
        return DEPTHS.computeIfAbsent(pixelFormat, PixelFormats::findDepth);
    }

    private static int findDepth(int pixelFormat) {
        int bits = av_pix_fmt_desc_get(pixelFormat).comp(0).depth();
        return Math.clamp(bits + bits % 2, 8, 16);
    }

    /** The layout that loses least of a pixel format. */
    public static Layout nearestLayout(int pixelFormat) {
        return LAYOUTS.computeIfAbsent(pixelFormat, PixelFormats::findLayout);
    }

    private static Layout findLayout(int pixelFormat) {
        AVPixFmtDescriptor descriptor = av_pix_fmt_desc_get(pixelFormat);
        if ((descriptor.flags() & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) != 0) {
            return Layout.RGB;
        }
        if (descriptor.nb_components() < 3) {
            return Layout.GREY;
        }
        if (descriptor.log2_chroma_w() == 0) {
            return Layout.YUV444;
        }
        return descriptor.log2_chroma_h() == 0 ? Layout.YUV422 : Layout.YUV420;
    }

    /** The plain name of one of FFmpeg's old "J" formats, which differ only in implying full range. */
    public static int withoutRange(int pixelFormat) {
        return switch (pixelFormat) {
            case AV_PIX_FMT_YUVJ420P -> AV_PIX_FMT_YUV420P;
            case AV_PIX_FMT_YUVJ422P -> AV_PIX_FMT_YUV422P;
            case AV_PIX_FMT_YUVJ444P -> AV_PIX_FMT_YUV444P;
            case AV_PIX_FMT_YUVJ440P -> AV_PIX_FMT_YUV440P;
            case AV_PIX_FMT_YUVJ411P -> AV_PIX_FMT_YUV411P;
            default -> pixelFormat;
        };
    }

    /** An untagged frame is read as players read it: BT.709 from HD up and BT.601 below, in limited range. */
    public static ColourSpace colourOf(AVFrame frame) {
        Layout layout = nearestLayout(frame.format());
        if (layout == Layout.RGB || layout == Layout.GREY) {
            return ColourSpace.FULL;
        }
        ColourSpace.Matrix matrix =
                switch (frame.colorspace()) {
                    case AVCOL_SPC_BT709, AVCOL_SPC_SMPTE240M -> ColourSpace.Matrix.BT709;
                    case AVCOL_SPC_BT470BG, AVCOL_SPC_SMPTE170M, AVCOL_SPC_FCC -> ColourSpace.Matrix.BT601;
                    case AVCOL_SPC_BT2020_NCL, AVCOL_SPC_BT2020_CL -> ColourSpace.Matrix.BT2020;
                    default -> usualMatrix(frame.width(), frame.height());
                };
        boolean full = frame.color_range() == AVCOL_RANGE_JPEG || withoutRange(frame.format()) != frame.format();
        return new ColourSpace(matrix, full);
    }

    public static ColourSpace.Matrix usualMatrix(int width, int height) {
        return width >= 1280 || height > 576 ? ColourSpace.Matrix.BT709 : ColourSpace.Matrix.BT601;
    }

    public static int matrixTag(int pixelFormat, ColourSpace colour) {
        if (nearestLayout(pixelFormat) == Layout.RGB) {
            return AVCOL_SPC_RGB;
        }
        return switch (colour.matrix()) {
            case BT601 -> AVCOL_SPC_SMPTE170M;
            case BT709 -> AVCOL_SPC_BT709;
            case BT2020 -> AVCOL_SPC_BT2020_NCL;
        };
    }

    public static int rangeTag(ColourSpace colour) {
        return colour.fullRange() ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
    }

    /** Leaves only the tags that we act on, so that the scaler converts matrix and range and nothing else. */
    public static void tag(AVFrame frame, ColourSpace colour) {
        frame.colorspace(matrixTag(frame.format(), colour))
                .color_range(rangeTag(colour))
                .color_primaries(AVCOL_PRI_UNSPECIFIED)
                .color_trc(AVCOL_TRC_UNSPECIFIED)
                .chroma_location(AVCHROMA_LOC_UNSPECIFIED)
                .flags(0);
    }
}
