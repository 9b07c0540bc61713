package org.secchi.enhance.method.histogram;

import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.MirrorBorder;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.filter.RestoreDetail;
import org.secchi.kernel.lookup.Lookup;

/** Applies a curve to luma, and then AICHE's local correction. Only the five rows under its window are buffered. */
final class DetailRestoringGrade implements Grade {
    private static final int REACH = RestoreDetail.REACH;

    private final LumaCurve curve;
    private final Format format;
    private final RestoreDetail window;
    private final byte[] row;

    DetailRestoringGrade(LumaCurve curve, Format format) {
        this.curve = curve;
        this.format = format;
        window = new RestoreDetail(format.width());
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
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        Lookup table = curve.table();
        for (int y = -REACH; y < format.height() + REACH; y++) {
            curve.rows().read(in, MirrorBorder.of(y, format.height()), row);
            window.push(row, table);
            if (y >= REACH) {
                window.run(row);
                curve.rows().write(in, out, y - REACH, row);
            }
        }
    }
}
