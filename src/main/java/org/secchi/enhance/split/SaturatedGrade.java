package org.secchi.enhance.split;

import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.kernel.Halve;
import org.secchi.kernel.Lookup;
import org.secchi.kernel.ScaleChroma;

/** Live TASHE: a curve on the stored luma, with chroma scaled as luma was, which keeps hue and saturation. */
final class SaturatedGrade implements Grade {
    /** Near black the ratio of two levels is mostly noise. Adding this to both keeps it from colouring the dark. */
    private static final float NOISE_FLOOR = 4;

    private final LumaCurve curve;
    private final Format format;
    private final byte[] gainTable = new byte[256];
    private final byte[][] lumaByParity;
    private final byte[] gains;
    private final byte[] row;

    SaturatedGrade(LumaCurve curve, Format format) {
        this.curve = curve;
        this.format = format;
        lumaByParity = new byte[2][format.width()];
        gains = new byte[format.width()];
        row = new byte[format.width()];
    }

    @Override
    public void fit(Frame frame, Region region) {
        curve.fit(frame, region);
    }

    @Override
    public List<Part> parts() {
        return curve.parts();
    }

    @Override
    public void apply(Frame in, Frame out) {
        byte[] lumaTable = curve.table();
        for (int level = 0; level < 256; level++) {
            gainTable[level] = (byte) Levels.round(curve.gain(level, NOISE_FLOOR) * ScaleChroma.ONE);
        }
        Layout layout = format.layout();
        for (int y = 0; y < format.height(); y++) {
            byte[] luma = lumaByParity[y & 1];
            in.plane(0).readRow(y, luma);
            Lookup.run(lumaTable, luma, row, format.width());
            out.plane(0).writeRow(y, row);
            if (layout != Layout.GREY && format.endsChromaRow(y)) {
                scaleChroma(in, out, y >> layout.shiftY(), layout.shiftY() == 1 ? lumaByParity[0] : luma, luma);
            }
        }
    }

    private void scaleChroma(Frame in, Frame out, int y, byte[] upperLuma, byte[] lowerLuma) {
        int width = format.planeWidth(1);
        if (format.layout().shiftX() == 1) {
            Halve.run(upperLuma, lowerLuma, row, format.width());
            Lookup.run(gainTable, row, gains, width);
        } else {
            Lookup.run(gainTable, lowerLuma, gains, width);
        }
        for (int plane = 1; plane < 3; plane++) {
            in.plane(plane).readRow(y, row);
            ScaleChroma.run(row, gains, format.colour().fullRange() ? 127 : 112, width);
            out.plane(plane).writeRow(y, row);
        }
    }
}
