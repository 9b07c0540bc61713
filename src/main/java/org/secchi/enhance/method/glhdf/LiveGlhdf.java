package org.secchi.enhance.method.glhdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.secchi.enhance.analysis.LiveGuard;
import org.secchi.enhance.grade.CellBlur;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.RgbRows;
import org.secchi.kernel.colour.YuvRows;

/**
 * GLHDF as a grade. PICR is a smooth map for each channel, GEH and LEH are curves fitted to a sample of the pixels, and
 * fusion blends the two curves by a low-resolution map.
 */
final class LiveGlhdf implements Grade {
    private static final int CELL = CellMeans.CELL;
    private static final int CELL_BITS = Integer.numberOfTrailingZeros(CELL);
    /** A curve magnifies sampling error by its slope, so the sample grows with the square of the gain limit. */
    private static final int SAMPLES_AT_UNIT_GAIN = 1000;

    private static final int MIN_SAMPLES = 16_000;
    private static final int MAX_SAMPLES = 500_000;

    /** How far each pixel between two cells' centres lies towards the second. */
    private static final float[] SHARES = new float[CELL];

    static {
        for (int x = 0; x < CELL; x++) {
            SHARES[x] = (x + 0.5f) / CELL;
        }
    }

    private final Glhdf stages;
    private final Format format;
    private final LiveGuard guard;
    private final Centring centring;
    private final int samples;
    private final RgbRows rows;
    private final CellMeans means;
    private final List<Surround> surrounds;

    private final List<Histogram> centred = three(() -> new Histogram(256));
    private final List<ChannelCurves> curves;
    private final FusionWeights weights;
    private final ColourPass pass;
    private final float[] surroundRow;
    private final int[] sampleColumns;
    private final float[] sampleValues;
    private final List<Part> parts = new ArrayList<>();

    LiveGlhdf(Glhdf stages, Format format, double maxGain) {
        this.stages = stages;
        this.format = format;
        Centring centring = new Centring(stages.picr(), maxGain);
        this.centring = centring;
        guard = new LiveGuard(format, maxGain);
        rows = new RgbRows(format);
        samples = (int) Math.clamp(SAMPLES_AT_UNIT_GAIN * maxGain * maxGain, MIN_SAMPLES, MAX_SAMPLES);
        means = new CellMeans(format, samples);
        List<CellBlur> blurs = Surround.blurs(format);
        // In the ablations these are never fitted: the surrounds stay at 0, and the equalized picture's share at 1.
        surrounds = three(() -> new Surround(format, centring.offset(), blurs));
        weights = new FusionWeights(format);
        curves = three(() -> new ChannelCurves(stages, centring));
        pass = new ColourPass(format, centring, maxGain);
        surroundRow = new float[means.channel(0).width() + 2];
        sampleColumns = new int[format.width()];
        sampleValues = new float[format.width()];
        parts.add(weights.part());
        for (int c = 0; c < 3; c++) {
            parts.addAll(surrounds.get(c).parts());
            parts.add(Part.curve(curves.get(c).stretched()));
            parts.add(Part.curve(curves.get(c).equalized()));
        }
    }

    @Override
    public void fit(Frame frame, Region region) {
        guard.measure(frame, region);
        means.measure(frame, rows);
        for (int c = 0; c < 3; c++) {
            guard.fillHidden(means.channel(c), CELL, format.height());
        }
        if (stages.picr()) {
            for (int c = 0; c < 3; c++) {
                surrounds.get(c).fit(means.channel(c));
            }
        }
        List<Grid> maps = List.of(
                surrounds.get(0).sum(), surrounds.get(1).sum(), surrounds.get(2).sum());
        countSamples(frame, region, maps);
        for (int c = 0; c < 3; c++) {
            curves.get(c).fit(centred, c, maps.get(c).min(), guard.limit());
        }
        if (stages.fuses()) {
            for (int c = 0; c < 3; c++) {
                centreInPlace(means.channel(c), maps.get(c));
                weights.draw(c, means.channel(c), curves.get(c));
            }
            weights.weigh();
        }
    }

    private void countSamples(Frame frame, Region region, List<Grid> maps) {
        centred.forEach(Histogram::clear);
        int pitch = region.pitchFor(samples);
        for (int y = region.y() + pitch / 2; y < region.bottom(); y += pitch) {
            byte[][] rgb = rows.read(frame, y);
            int count = placeSamples(guard.row(y), region.x() + Levels.stagger(y, pitch), region.right(), pitch);
            for (int c = 0; c < 3; c++) {
                maps.get(c).interpolateRow((y + 0.5f) / CELL - 0.5f, surroundRow);
                countRow(centred.get(c), rgb[c], count);
            }
        }
        for (Histogram levels : centred) {
            // If the guard has excluded every sample, a uniform histogram gives curves that change nothing.
            for (int level = 0, missing = levels.total() == 0 ? 1 : 0; level < levels.levels(); level++) {
                levels.add(level, missing);
            }
        }
    }

    private int placeSamples(int guardRow, int from, int to, int pitch) {
        int count = 0;
        for (int x = from; x < to; x += pitch) {
            sampleColumns[count] = x;
            count += guard.hides(guardRow, x) ? 0 : 1;
        }
        return count;
    }

    /** The work is split into three loops, so that the compiler can vectorize the costly middle one. */
    private void countRow(Histogram levels, byte[] pixels, int count) {
        float[] values = sampleValues;
        float[] around = surroundRow;
        for (int i = 0; i < count; i++) {
            int x = sampleColumns[i];
            int left = (x + CELL / 2) >> CELL_BITS;
            float share = SHARES[(x + CELL / 2) & (CELL - 1)];
            values[i] = centring.signal(pixels[x] & 0xFF) - (around[left] + share * (around[left + 1] - around[left]));
        }
        centring.toLevels(values, count);
        for (int i = 0; i < count; i++) {
            levels.add((int) (values[i] + 0.5f));
        }
    }

    private void centreInPlace(Grid cells, Grid surround) {
        float[] values = cells.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = centring.signalOfMean(values[i]) - surround.get(i);
        }
        centring.toLevels(values, values.length);
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        for (int c = 0; c < 3; c++) {
            pass.channel(c).prepare(curves.get(c), surrounds.get(c).sum());
        }
        pass.run(weights.shares(), in, out, listener);
    }

    private static <T> List<T> three(Supplier<T> forChannel) {
        return Stream.generate(forChannel).limit(3).toList();
    }
}
