package org.secchi.kernel.colour;

import java.util.List;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.MatrixRow;
import org.secchi.kernel.filter.Downsample;

/**
 * Reads and writes one band of a frame with subsampled chroma as a camera's sensor sees it: green at the size of luma, and
 * red and blue at the size of chroma. That is half the samples of full RGB. Luma gets its finest detail back from green
 * alone, which gives most of it anyway. An instance serves one thread.
 */
public final class BayerRows {
    private final Format format;
    private final YuvRows stored;
    private final ChromaUpsampleSum spread;
    private final double lumaInGreen;
    private final double greenInLuma;
    private final FixedPointMatrixRow restOfGreen;
    private final FixedPointMatrixRow restOfLuma;
    private final List<FixedPointMatrixRow> toRgb;
    private final List<FixedPointMatrixRow> toYuv;
    private final byte[][] narrowYuv;
    private final byte[][] narrowRgb;
    private final byte[][] greens;
    private int rows;

    public BayerRows(Format format) {
        this.format = format;
        stored = new YuvRows(format);
        spread = new ChromaUpsampleSum(format.width());
        MatrixRow green = format.colour().toRgb().get(1);
        MatrixRow luma = format.colour().toYuv().getFirst();
        lumaInGreen = ChromaUpsampleSum.weightNear(green.first());
        greenInLuma = ChromaUpsampleSum.weightNear(1 / green.first());
        restOfGreen = FixedPointMatrixRow.of(green.plus(-lumaInGreen, new MatrixRow(1, 0, 0, 0)));
        restOfLuma = FixedPointMatrixRow.of(luma.plus(-greenInLuma, new MatrixRow(0, 1, 0, 0)));
        toRgb = format.colour().toRgb().stream().map(FixedPointMatrixRow::of).toList();
        toYuv = format.colour().toYuv().stream().map(FixedPointMatrixRow::of).toList();
        narrowYuv = new byte[3][format.planeWidth(1)];
        narrowRgb = new byte[3][format.planeWidth(1)];
        greens = new byte[2][format.width()];
    }

    /** Reads the band that starts at this row, and gives its number of green rows. */
    public int read(Frame frame, int top) {
        rows = stored.read(frame, top);
        narrowYuv[1] = stored.cb();
        narrowYuv[2] = stored.cr();
        Downsample.run(stored.luma(0), stored.luma(rows - 1), narrowYuv[0], format.width());
        WeightedSum.run(toRgb.get(0), narrowYuv, red(), format.planeWidth(1));
        WeightedSum.run(toRgb.get(2), narrowYuv, blue(), format.planeWidth(1));
        spread.weigh(restOfGreen, narrowYuv);
        for (int row = 0; row < rows; row++) {
            spread.run(lumaInGreen, stored.luma(row), greens[row]);
        }
        return rows;
    }

    /** Writes the band that was read last, as the caller has changed it. */
    public void write(Frame frame, YuvRows.LumaListener listener) {
        Downsample.run(greens[0], greens[rows - 1], narrowRgb[1], format.width());
        WeightedSum.run(toYuv.get(1), narrowRgb, stored.cb(), format.planeWidth(1));
        WeightedSum.run(toYuv.get(2), narrowRgb, stored.cr(), format.planeWidth(1));
        spread.weigh(restOfLuma, narrowRgb);
        for (int row = 0; row < rows; row++) {
            spread.run(greenInLuma, greens[row], stored.newLuma(row));
        }
        stored.write(frame, listener);
    }

    public byte[] red() {
        return narrowRgb[0];
    }

    public byte[] green(int row) {
        return greens[row];
    }

    public byte[] blue() {
        return narrowRgb[2];
    }
}
