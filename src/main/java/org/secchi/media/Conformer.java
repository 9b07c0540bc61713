package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/**
 * Gives all frames of a source one format, settled by the first. Frames that already have it, which is the usual case,
 * pass by reference.
 */
final class Conformer implements AutoCloseable {
    private final Demands demands;
    private final Format format;
    private final Scaler scaler = new Scaler();

    /** A picture is worked on as RGB or grey, whatever its file stores. */
    Conformer(AVFrame first, Demands demands, boolean picture) {
        this.demands = demands;
        Size size = demands.size() != null ? demands.size() : new Size(cropped(first.width()), cropped(first.height()));
        Layout layout = PixelFormats.nearestLayout(first.format());
        Colour colour = PixelFormats.colourOf(first);
        if (layout == Layout.RGB || (picture && layout != Layout.GREY)) {
            layout = demands.takesRgb() ? Layout.RGB : Layout.YUV444;
            colour = demands.takesRgb()
                    ? Colour.FULL
                    : new Colour(PixelFormats.usualMatrix(size.width(), size.height()), false);
        }
        format = new Format(size.width(), size.height(), layout, colour);
    }

    Format format() {
        return format;
    }

    /** Moves the decoded frame into the target, and leaves it empty. */
    void conform(AVFrame decoded, NativeFrame target) {
        Colour colour = PixelFormats.colourOf(decoded);
        decoded.format(PixelFormats.withoutRange(decoded.format()));
        if (demands.size() == null) {
            decoded.width(cropped(decoded.width())).height(cropped(decoded.height()));
        }
        if (decoded.width() == format.width()
                && decoded.height() == format.height()
                && decoded.format() == PixelFormats.of(format.layout())
                && decoded.linesize(0) > 0
                && colour.equals(format.colour())) {
            target.borrow(decoded, format);
            return;
        }
        PixelFormats.tag(decoded, colour);
        target.writable(format);
        scaler.convert(decoded, target.raw());
        av_frame_unref(decoded);
    }

    private int cropped(int length) {
        return demands.evenSize() ? Math.max(1, length & ~1) : length;
    }

    @Override
    public void close() {
        scaler.close();
    }
}
