package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.Log;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.colour.HighDepthRows;
import org.secchi.media.DecodedFrame;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.ffmpeg.AlphaChannel;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.Scaler;

/**
 * Gives all frames of a source one format and depth, settled by the first. Frames that already have them, which is the
 * usual case, pass by reference.
 */
final class FormatConverter implements AutoCloseable {
    private static final double SAME_SHAPE = 0.03;

    private final FrameRequirements requirements;
    private final Format format;
    private final int bits;
    private final boolean keepsAlpha;
    private final HighDepthRows highDepthRows;
    private final Scaler scaler = new Scaler();
    private final double firstShape;
    private boolean warnedOfShape;

    /** A still picture is processed as RGB or grey, whatever its file stores. */
    FormatConverter(AVFrame first, FrameRequirements requirements, boolean picture) {
        this.requirements = requirements;
        firstShape = shapeOf(first);
        Size size = requirements.size() != null
                ? requirements.size()
                : new Size(cropped(first.width()), cropped(first.height()));
        Layout layout = PixelFormats.nearestLayout(first.format());
        ColourSpace colour = PixelFormats.colourOf(first);
        if (layout == Layout.RGB || (picture && layout != Layout.GREY)) {
            layout = requirements.takesRgb() ? Layout.RGB : Layout.YUV444;
            colour = requirements.takesRgb()
                    ? ColourSpace.FULL
                    : new ColourSpace(PixelFormats.usualMatrix(size.width(), size.height()), false);
        }
        format = new Format(size.width(), size.height(), layout, colour);
        bits = PixelFormats.nearestDepth(first.format());
        keepsAlpha = picture && AlphaChannel.isIn(first);
        highDepthRows = new HighDepthRows(format, bits);
    }

    Format format() {
        return format;
    }

    /** Moves the decoded frame into {@code into}, and leaves {@code decoded} empty. */
    void convert(AVFrame decoded, DecodedFrame into) {
        // Size and pixel shape change only at a keyframe.
        if (!warnedOfShape
                && (decoded.flags() & AVFrame.AV_FRAME_FLAG_KEY) != 0
                && Math.abs(shapeOf(decoded) / firstShape - 1) > SAME_SHAPE) {
            warnedOfShape = true;
            Log.warning("the picture changes its proportions midway, and is stretched to those that it started with");
        }
        ColourSpace colour = PixelFormats.colourOf(decoded);
        decoded.format(PixelFormats.withoutRange(decoded.format()));
        if (requirements.size() == null) {
            decoded.width(cropped(decoded.width())).height(cropped(decoded.height()));
        }
        into.sideData().readFrom(decoded);
        boolean fits = decoded.width() == format.width()
                && decoded.height() == format.height()
                && decoded.format() == PixelFormats.of(format.layout(), bits)
                && decoded.linesize(0) > 0
                && colour.equals(format.colour());
        NativeFrame target = into.pixels();
        if (fits) {
            target.borrow(decoded, format, bits);
        } else {
            PixelFormats.tag(decoded, colour);
            target.writable(format, bits);
            scaler.convert(decoded, target.rawAtDepth());
            if (keepsAlpha) {
                into.sideData().alpha().readFrom(decoded, format, scaler);
            }
            av_frame_unref(decoded);
        }
        Frame frame = target.view();
        if (frame.highDepth() != null) {
            highDepthRows.reduce(frame.highDepth(), null, frame);
        }
    }

    private static double shapeOf(AVFrame frame) {
        double pixelShape = av_q2d(frame.sample_aspect_ratio());
        return (pixelShape > 0 ? pixelShape : 1) * frame.width() / frame.height();
    }

    private int cropped(int length) {
        return requirements.evenSize() ? Math.max(1, length & ~1) : length;
    }

    @Override
    public void close() {
        scaler.close();
    }
}
