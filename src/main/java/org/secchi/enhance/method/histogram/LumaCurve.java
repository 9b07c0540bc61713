package org.secchi.enhance.method.histogram;

import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.analysis.LiveGuard;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.grade.LumaRows;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.lookup.Lookup;

/**
 * One curve on luma, with chroma left as it is.
 *
 * <p>In the live form the curve runs over the stored levels from black to white. The methods do not depend on the
 * scale, and stretching limited range to 256 levels first would leave gaps in the histogram.
 */
public final class LumaCurve implements Grade {
    private static final int SAMPLES = 100_000;

    private final HistogramSplitter splitter;
    private final Format format;
    private final boolean exact;
    private final LumaRows rows;
    private final int black;
    private final LiveGuard guard;
    private final Histogram histogram;
    private final float[] curve;
    private final List<Part> parts;
    private final int[] counts = new int[256];
    private final byte[] table = new byte[256];
    private final Lookup lookup = new Lookup();
    private final byte[] row;

    public LumaCurve(HistogramSplitter splitter, Format format, MethodForm form) {
        this.splitter = splitter;
        this.format = format;
        exact = form.exact();
        rows = exact ? LumaRows.fullRange(format) : LumaRows.stored(format);
        black = rows.colour().black();
        guard = new LiveGuard(format, form.maxGain());
        histogram = new Histogram(rows.colour().white() - black + 1);
        curve = new float[histogram.levels()];
        parts = List.of(Part.curve(curve));
        row = new byte[format.width()];
    }

    @Override
    public void fit(Frame frame, Region region) {
        guard.measure(frame, region);
        Arrays.fill(counts, 0);
        int pitch = exact ? 1 : region.pitchFor(SAMPLES);
        for (int y = region.y() + pitch / 2; y < region.bottom(); y += pitch) {
            rows.read(frame, y, row);
            count(guard.row(y), region.x() + Levels.stagger(y, pitch), region.right(), pitch);
        }
        histogram.clear();
        for (int level = 0; level < 256; level++) {
            histogram.add(aboveBlack(level), counts[level]);
        }
        splitter.fitCurve(histogram, guard.limit(), curve);
    }

    private void count(int guardRow, int from, int to, int pitch) {
        byte[] levels = row;
        int[] histogramCounts = counts;
        for (int x = from; x < to; x += pitch) {
            histogramCounts[levels[x] & 0xFF] += guard.hides(guardRow, x) ? 0 : 1;
        }
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        Lookup filled = table();
        for (int y = 0; y < format.height(); y++) {
            rows.read(in, y, row);
            filled.run(row, row, format.width());
            rows.write(in, out, y, row);
        }
    }

    LumaRows rows() {
        return rows;
    }

    /** Returns the current curve as a table for the levels of {@link #rows}. */
    Lookup table() {
        for (int level = 0; level < 256; level++) {
            // Levels beyond black and white keep their distance from them.
            table[level] = (byte) Levels.round(level + curve[aboveBlack(level)] - aboveBlack(level));
        }
        return lookup.load(table);
    }

    /** The ratio of a level's output to its input, both measured from black, with the floor added to both. */
    float gain(int level, float floor) {
        return (curve[aboveBlack(level)] + floor) / (aboveBlack(level) + floor);
    }

    private int aboveBlack(int level) {
        return Math.clamp(level - black, 0, curve.length - 1);
    }
}
