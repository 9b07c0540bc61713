package org.secchi.enhance.method.histogram;

import java.util.List;
import org.secchi.enhance.analysis.LiveGuard;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.RgbRows;
import org.secchi.kernel.colour.YuvRows;

/** TASHE as its paper gives it: V of HSV is equalized, and hue and saturation are kept. In grey pictures V is the level. */
final class HsvValueGrade implements Grade {
    private final Tashe tashe;
    private final Format format;
    private final LiveGuard guard;
    private final RgbRows rows;
    private final Histogram histogram = new Histogram(256);
    private final float[] curve = new float[256];
    private final List<Part> parts = List.of(Part.curve(curve));

    HsvValueGrade(Tashe tashe, Format format, double maxGain) {
        this.tashe = tashe;
        this.format = format;
        guard = new LiveGuard(format, maxGain);
        rows = new RgbRows(format);
    }

    @Override
    public void fit(Frame frame, Region region) {
        guard.measure(frame, region);
        histogram.clear();
        for (int y = region.y(); y < region.bottom(); y++) {
            byte[][] rgb = rows.read(frame, y);
            int guardRow = guard.row(y);
            for (int x = region.x(); x < region.right(); x++) {
                histogram.add(value(rgb, x), guard.hides(guardRow, x) ? 0 : 1);
            }
        }
        tashe.fitCurve(histogram, guard.limit(), curve);
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        for (int y = 0; y < format.height(); y++) {
            byte[][] rgb = rows.read(in, y);
            for (int x = 0; x < format.width(); x++) {
                int value = value(rgb, x);
                int equalized = Levels.round(curve[value]);
                for (byte[] channel : rgb) {
                    // Black has no hue to keep, so it becomes grey.
                    double level = value == 0 ? equalized : (double) (channel[x] & 0xFF) * equalized / value;
                    channel[x] = (byte) Levels.round(level);
                }
            }
            rows.write(out, y);
        }
    }

    private static int value(byte[][] rgb, int x) {
        return Math.max(rgb[0][x] & 0xFF, Math.max(rgb[1][x] & 0xFF, rgb[2][x] & 0xFF));
    }
}
