package org.secchi.enhance.local;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.colour.FixedPointMatrixRow;
import org.secchi.kernel.colour.WeightedSum;

/** Reads rows of stored luma from a frame of any layout. An instance serves one thread. */
final class LumaReader {
    private final boolean rgb;
    private final FixedPointMatrixRow toLuma;
    private final byte[][] channels;
    private final byte[] luma;

    LumaReader(Format format) {
        rgb = format.layout() == Layout.RGB;
        toLuma = FixedPointMatrixRow.of(format.colour().toYuv().getFirst());
        channels = new byte[3][rgb ? format.width() : 0];
        luma = new byte[format.width()];
    }

    /** The next call overwrites the result. */
    byte[] read(Frame frame, int y) {
        if (!rgb) {
            frame.plane(0).readRow(y, luma);
            return luma;
        }
        for (int c = 0; c < 3; c++) {
            frame.plane(c).readRow(y, channels[c]);
        }
        WeightedSum.run(toLuma, channels, luma, luma.length);
        return luma;
    }
}
