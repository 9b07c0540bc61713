package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.DeepRows;

/**
 * Gives all frames of a source one format and depth, settled by the first. Frames that already have them, which is the
 * usual case, pass by reference.
 */
final class Conformer implements AutoCloseable {
    private final Demands demands;
    private final Format format;
    private final int bits;
    private final boolean keepsAlpha;
    private final DeepRows deepRows;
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
        bits = PixelFormats.nearestDepth(first.format());
        keepsAlpha = picture && Alpha.isIn(first);
        deepRows = new DeepRows(format, bits);
    }

    Format format() {
        return format;
    }

    /** Moves the decoded frame into the capture, and leaves it empty. */
    void conform(AVFrame decoded, Capture capture) {
        Colour colour = PixelFormats.colourOf(decoded);
        decoded.format(PixelFormats.withoutRange(decoded.format()));
        if (demands.size() == null) {
            decoded.width(cropped(decoded.width())).height(cropped(decoded.height()));
        }
        capture.notes.take(decoded);
        boolean fits = decoded.width() == format.width()
                && decoded.height() == format.height()
                && decoded.format() == PixelFormats.of(format.layout(), bits)
                && decoded.linesize(0) > 0
                && colour.equals(format.colour());
        NativeFrame target = capture.pixels;
        if (fits) {
            target.borrow(decoded, format, bits);
        } else {
            PixelFormats.tag(decoded, colour);
            target.writable(format, bits);
            scaler.convert(decoded, target.deepest());
            if (keepsAlpha) {
                capture.notes.alpha().take(decoded, format, scaler);
            }
            av_frame_unref(decoded);
        }
        Frame frame = target.view();
        if (frame.deep() != null) {
            deepRows.reduce(frame.deep(), null, frame);
        }
    }

    private int cropped(int length) {
        return demands.evenSize() ? Math.max(1, length & ~1) : length;
    }

    @Override
    public void close() {
        scaler.close();
    }
}
