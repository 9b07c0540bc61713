package org.secchi.kernel;

import java.util.List;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;

/**
 * Holds one band of a frame as luma and chroma: a row of chroma, and the one or two rows of luma that share it. They are
 * the frame's own planes, or for RGB, converted. An instance serves one thread.
 */
public final class YuvRows {
    private final Format format;
    private final YuvToRgb toRgb;
    private final List<FixedMix> toYuv;
    private final byte[][] yuv;
    private final byte[] lowerLuma;
    private final byte[][] rgb;

    public YuvRows(Format format) {
        this.format = format;
        toRgb = new YuvToRgb(format.colour());
        toYuv = format.colour().toYuv().stream().map(FixedMix::of).toList();
        yuv = new byte[3][format.width()];
        lowerLuma = new byte[format.width()];
        rgb = new byte[3][converts() ? format.width() : 0];
    }

    /** The rows of luma in a whole band. */
    public int band() {
        return 1 << format.layout().shiftY();
    }

    /** Reads the band that starts at this row, and gives its number of luma rows. */
    public int read(Frame frame, int top) {
        for (int p = 0; p < frame.planes().size(); p++) {
            frame.plane(p).readRow(p == 0 ? top : top / band(), converts() ? rgb[p] : yuv[p]);
        }
        for (int p = 0; converts() && p < 3; p++) {
            WeightedSum.run(toYuv.get(p), rgb, yuv[p], format.width());
        }
        if (format.endsChromaRow(top)) {
            return 1;
        }
        frame.plane(0).readRow(top + 1, lowerLuma);
        return 2;
    }

    public void write(Frame frame, int top) {
        if (converts()) {
            toRgb.run(yuv, rgb, format.width());
        }
        for (int p = 0; p < frame.planes().size(); p++) {
            frame.plane(p).writeRow(p == 0 ? top : top / band(), converts() ? rgb[p] : yuv[p]);
        }
        if (!format.endsChromaRow(top)) {
            frame.plane(0).writeRow(top + 1, lowerLuma);
        }
    }

    public byte[] luma(int row) {
        return row == 0 ? yuv[0] : lowerLuma;
    }

    public byte[] cb() {
        return yuv[1];
    }

    public byte[] cr() {
        return yuv[2];
    }

    private boolean converts() {
        return format.layout() == Layout.RGB;
    }
}
