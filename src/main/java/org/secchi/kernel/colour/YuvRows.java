package org.secchi.kernel.colour;

import java.util.List;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.statistics.BlockStatistics;

/**
 * Holds one band of a frame as luma and chroma: a row of chroma, and the one or two rows of luma that share it. They are
 * the frame's own planes, or for RGB, converted. Chroma is changed in place. An instance serves one thread, which takes the
 * bands from the top down.
 *
 * <p>It reads and writes eight rows of a plane at a time, since memory is much faster in long runs.
 */
public final class YuvRows {
    private static final int KEPT = BlockStatistics.BLOCK;

    /** Receives the luma of a pass, eight rows at a time, while they are still in the cache. It is not called for RGB. */
    public interface LumaListener {
        LumaListener NONE = (_, _, _) -> {};

        void see(byte[][] before, byte[][] after, int rows);
    }

    private final Format format;
    private final int shift;
    private final List<FixedPointMatrixRow> toRgb;
    private final List<FixedPointMatrixRow> toYuv;

    /** By plane and row. Both have the same rows of chroma. */
    private final byte[][][] before;

    private final byte[][][] after;
    private final byte[][] yuv = new byte[3][];
    private final byte[][] rgb;
    private int top;

    public YuvRows(Format format) {
        this.format = format;
        shift = format.layout().shiftY();
        toRgb = format.colour().toRgb().stream().map(FixedPointMatrixRow::of).toList();
        toYuv = format.colour().toYuv().stream().map(FixedPointMatrixRow::of).toList();
        byte[][][] chroma = new byte[2][KEPT >> shift][format.planeWidth(1)];
        before = new byte[][][] {new byte[KEPT][format.width()], chroma[0], chroma[1]};
        after = new byte[][][] {new byte[KEPT][format.width()], chroma[0], chroma[1]};
        rgb = new byte[3][format.layout() == Layout.RGB ? format.width() : 0];
    }

    /** The rows of luma in a whole band. */
    public int band() {
        return 1 << shift;
    }

    /** Moves to the band that starts at this row, and gives its number of luma rows. */
    public int read(Frame frame, int first) {
        top = first;
        if (format.layout() == Layout.RGB) {
            readRgb(frame);
        } else if (top % KEPT == 0) {
            for (int p = 0; p < frame.planes().size(); p++) {
                frame.plane(p).readRows(p == 0 ? top : top >> shift, before[p]);
            }
        }
        return Math.min(band(), format.height() - top);
    }

    /** Writes the band with its new luma. The frame is complete once the last band has been written. */
    public void write(Frame frame, LumaListener listener) {
        int first = top - top % KEPT;
        int rows = Math.min(top + band(), format.height()) - first;
        if (format.layout() == Layout.RGB) {
            writeRgb(frame);
        } else if (rows == KEPT || first + rows == format.height()) {
            listener.see(before[0], after[0], rows);
            for (int p = 0; p < frame.planes().size(); p++) {
                frame.plane(p).writeRows(p == 0 ? first : first >> shift, after[p]);
            }
        }
    }

    private void readRgb(Frame frame) {
        for (int c = 0; c < 3; c++) {
            frame.plane(c).readRow(top, rgb[c]);
        }
        for (int p = 0; p < 3; p++) {
            WeightedSum.run(toYuv.get(p), rgb, before[p][top % KEPT], format.width());
        }
    }

    private void writeRgb(Frame frame) {
        for (int p = 0; p < 3; p++) {
            yuv[p] = after[p][top % KEPT];
        }
        for (int c = 0; c < 3; c++) {
            WeightedSum.run(toRgb.get(c), yuv, rgb[c], format.width());
            frame.plane(c).writeRow(top, rgb[c]);
        }
    }

    /** Read-only. */
    public byte[] luma(int row) {
        return before[0][top % KEPT + row];
    }

    /** For the caller to fill. */
    public byte[] newLuma(int row) {
        return after[0][top % KEPT + row];
    }

    public byte[] cb() {
        return before[1][(top % KEPT) >> shift];
    }

    public byte[] cr() {
        return before[2][(top % KEPT) >> shift];
    }
}
