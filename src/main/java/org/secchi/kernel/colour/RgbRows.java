package org.secchi.kernel.colour;

import java.util.Arrays;
import java.util.List;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.filter.Downsample;
import org.secchi.kernel.filter.Upsample;

/**
 * Reads and writes the rows of a frame of any layout as full-range R, G and B, so that no frame is ever converted
 * whole. Chroma is repeated on the way in and averaged on the way out. An instance serves one thread.
 */
public final class RgbRows {
    private final Format format;
    private final List<FixedPointMatrixRow> toRgb;
    private final List<FixedPointMatrixRow> toYuv;
    private final byte[][] yuv;
    private final byte[][] halved;
    private final byte[] stored;

    /** A row of 4:2:0 stays here until its neighbour is written, because they share their chroma. */
    private final byte[][][] rgbByParity;

    public RgbRows(Format format) {
        this.format = format;
        toRgb = format.colour().toRgb().stream().map(FixedPointMatrixRow::of).toList();
        toYuv = format.colour().toYuv().stream().map(FixedPointMatrixRow::of).toList();
        yuv = new byte[3][format.width()];
        halved = new byte[3][format.width()];
        stored = new byte[format.width()];
        rgbByParity = new byte[2][3][format.width()];
        // Grey frames never replace this neutral chroma.
        Arrays.fill(yuv[1], (byte) 128);
        Arrays.fill(yuv[2], (byte) 128);
    }

    /** Row {@code y} as three arrays of this object's, which the caller may change before it calls {@link #write}. */
    public byte[][] read(Frame frame, int y) {
        byte[][] rgb = rgbByParity[y & 1];
        Layout layout = format.layout();
        if (layout == Layout.RGB) {
            for (int c = 0; c < 3; c++) {
                frame.plane(c).readRow(y, rgb[c]);
            }
            return rgb;
        }
        frame.plane(0).readRow(y, yuv[0]);
        for (int c = 1; c < layout.planes(); c++) {
            if (layout.shiftX() == 0) {
                frame.plane(c).readRow(y, yuv[c]);
            } else {
                frame.plane(c).readRow(y >> layout.shiftY(), stored);
                Upsample.run(stored, yuv[c], format.width());
            }
        }
        for (int c = 0; c < 3; c++) {
            WeightedSum.run(toRgb.get(c), yuv, rgb[c], format.width());
        }
        return rgb;
    }

    /** Writes the arrays that {@link #read} gave for row {@code y}. Rows must be written from the top down. */
    public void write(Frame frame, int y) {
        byte[][] rgb = rgbByParity[y & 1];
        Layout layout = format.layout();
        if (layout == Layout.RGB) {
            for (int c = 0; c < 3; c++) {
                frame.plane(c).writeRow(y, rgb[c]);
            }
            return;
        }
        writePlane(frame, 0, y, rgb);
        if (layout == Layout.GREY || !format.endsChromaRow(y)) {
            return;
        }
        if (layout.shiftX() == 1) {
            byte[][] upper = layout.shiftY() == 1 ? rgbByParity[0] : rgb;
            for (int c = 0; c < 3; c++) {
                Downsample.run(upper[c], rgb[c], halved[c], format.width());
            }
            rgb = halved;
        }
        writePlane(frame, 1, y >> layout.shiftY(), rgb);
        writePlane(frame, 2, y >> layout.shiftY(), rgb);
    }

    private void writePlane(Frame frame, int plane, int y, byte[][] rgb) {
        WeightedSum.run(toYuv.get(plane), rgb, stored, format.planeWidth(plane));
        frame.plane(plane).writeRow(y, stored);
    }
}
