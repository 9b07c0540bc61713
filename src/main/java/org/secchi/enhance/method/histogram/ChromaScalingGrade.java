package org.secchi.enhance.method.histogram;

import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.ScaleChroma;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.filter.Downsample;
import org.secchi.kernel.lookup.Lookup;

/** Live TASHE: a curve on the stored luma, with chroma scaled as luma was, which keeps hue and saturation. */
final class ChromaScalingGrade implements Grade {
    /** Near black the ratio of two levels is mostly noise. Adding this to both keeps it from colouring the dark. */
    private static final float NOISE_FLOOR = 4;

    private final LumaCurve curve;
    private final Format format;
    private final YuvRows rows;
    private final byte[] gainTable = new byte[256];
    private final Lookup gainOf = new Lookup();
    private final byte[] gains;

    ChromaScalingGrade(LumaCurve curve, Format format) {
        this.curve = curve;
        this.format = format;
        rows = new YuvRows(format);
        gains = new byte[format.width()];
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
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        Lookup lumaTable = curve.table();
        for (int level = 0; level < 256; level++) {
            gainTable[level] = (byte) Levels.round(curve.gain(level, NOISE_FLOOR) * ScaleChroma.ONE);
        }
        gainOf.load(gainTable);
        for (int top = 0; top < format.height(); top += rows.band()) {
            int count = rows.read(in, top);
            for (int row = 0; row < count; row++) {
                lumaTable.run(rows.luma(row), rows.newLuma(row), format.width());
            }
            if (format.layout() != Layout.GREY) {
                scaleChroma(count);
            }
            rows.write(out, listener);
        }
    }

    private void scaleChroma(int count) {
        int width = format.planeWidth(1);
        if (format.layout().shiftX() == 1) {
            Downsample.run(rows.luma(0), rows.luma(count - 1), gains, format.width());
            gainOf.run(gains, gains, width);
        } else {
            gainOf.run(rows.luma(0), gains, width);
        }
        int reach = format.colour().fullRange() ? 127 : 112;
        ScaleChroma.run(rows.cb(), gains, reach, width);
        ScaleChroma.run(rows.cr(), gains, reach, width);
    }
}
