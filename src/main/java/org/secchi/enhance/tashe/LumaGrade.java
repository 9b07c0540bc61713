package org.secchi.enhance.tashe;

import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.survey.Guard;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.kernel.Halve;
import org.secchi.kernel.Lookup;
import org.secchi.kernel.ScaleChroma;

/**
 * Live TASHE: one table on the stored luma, with chroma scaled as luma was, which keeps hue and saturation.
 *
 * <p>The curve runs over the stored levels from black to white. TASHE does not mind the scale, and stretching limited
 * range to 256 levels first would leave gaps in the histogram.
 */
final class LumaGrade implements Grade {
    private static final int SAMPLES = 100_000;

    /** Near black the ratio of two levels is mostly noise. Adding this to both keeps it from colouring the dark. */
    private static final float NOISE_FLOOR = 4;

    private final Tashe tashe;
    private final Format format;
    private final Guard guard;
    private final Histogram histogram;
    private final float[] curve;
    private final List<Part> parts;
    private final int[] storedCounts = new int[256];
    private final byte[] lumaTable = new byte[256];
    private final byte[] gainTable = new byte[256];
    private final byte[][] lumaByParity;
    private final byte[] gains;
    private final byte[] row;

    LumaGrade(Tashe tashe, Format format) {
        this.tashe = tashe;
        this.format = format;
        guard = new Guard(format, tashe.maxGain());
        histogram = new Histogram(format.colour().white() - format.colour().black() + 1);
        curve = new float[histogram.levels()];
        parts = List.of(Part.curve(curve));
        lumaByParity = new byte[2][format.width()];
        gains = new byte[format.width()];
        row = new byte[format.width()];
    }

    @Override
    public void fit(Frame frame, Region region) {
        guard.look(frame, region);
        Arrays.fill(storedCounts, 0);
        int pitch = region.pitchFor(SAMPLES);
        for (int y = region.y() + pitch / 2; y < region.bottom(); y += pitch) {
            frame.plane(0).readRow(y, row);
            int guarded = guard.row(y);
            for (int x = region.x() + Levels.stagger(y, pitch); x < region.right(); x += pitch) {
                storedCounts[row[x] & 0xFF] += guard.hides(guarded, x) ? 0 : 1;
            }
        }
        histogram.clear();
        for (int stored = 0; stored < 256; stored++) {
            histogram.add(aboveBlack(stored), storedCounts[stored]);
        }
        tashe.fitCurve(histogram, guard.limit(), curve);
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out) {
        fillTables();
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

    private void fillTables() {
        for (int stored = 0; stored < 256; stored++) {
            int level = aboveBlack(stored);
            // Levels beyond black and white keep their distance from them.
            lumaTable[stored] = (byte) Levels.round(stored + curve[level] - level);
            float gain = (curve[level] + NOISE_FLOOR) / (level + NOISE_FLOOR);
            gainTable[stored] = (byte) Levels.round(gain * ScaleChroma.ONE);
        }
    }

    private int aboveBlack(int stored) {
        return Math.clamp(stored - format.colour().black(), 0, curve.length - 1);
    }
}
