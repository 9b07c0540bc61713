package org.secchi.enhance.glhdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.secchi.enhance.grade.CellBlur;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.survey.Guard;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.Blend;
import org.secchi.kernel.Confine;
import org.secchi.kernel.Interpolate;
import org.secchi.kernel.MapRows;
import org.secchi.kernel.RgbRows;

/**
 * GLHDF as a grade. PICR is a smooth map for each channel, GEH and LEH are curves fitted to a sample of the pixels, and
 * fusion blends the two curves by a low-resolution map.
 */
final class LiveGlhdf implements Grade {
    private static final int CELL = Interpolate.CELL;
    private static final int CELL_BITS = Integer.numberOfTrailingZeros(CELL);
    /** A curve magnifies sampling error by its slope, so the sample grows with the square of the gain limit. */
    private static final int SAMPLES_AT_UNIT_GAIN = 1000;

    private static final int LEAST_SAMPLES = 16_000;
    private static final int MOST_SAMPLES = 500_000;

    /** The weights change so slowly that a row of them serves several rows of pixels, to within a level. */
    private static final int ROWS_PER_WEIGHT = 4;

    private final Glhdf stages;
    private final Format format;
    private final Guard guard;
    private final Centring centring;
    private final int samples;
    private final Confine limit;
    private final RgbRows rows;
    private final CellMeans means;
    private final List<Surround> surrounds;

    private final List<Histogram> centred = three(() -> new Histogram(256));
    private final List<ChannelCurves> curves;
    private final FusionWeights weights;
    private final List<ChannelPass> passes;
    private final MapRows weightRows;
    private final short[] shares;
    private final float[] surroundRow;
    private final List<Part> parts = new ArrayList<>();

    LiveGlhdf(Glhdf stages, Format format, double maxGain) {
        this.stages = stages;
        this.format = format;
        Centring centring = new Centring(stages.picr(), maxGain);
        this.centring = centring;
        guard = new Guard(format, maxGain);
        limit = new Confine(maxGain);
        rows = new RgbRows(format);
        samples = (int) Math.clamp(SAMPLES_AT_UNIT_GAIN * maxGain * maxGain, LEAST_SAMPLES, MOST_SAMPLES);
        means = new CellMeans(format, samples);
        List<CellBlur> blurs = Surround.blurs(format);
        // In the ablations these are never fitted: the surrounds stay at 0, and the equalized picture's share at 1.
        surrounds = three(() -> new Surround(format, centring.offset(), blurs));
        weights = new FusionWeights(format);
        curves = three(() -> new ChannelCurves(stages, centring));
        byte[][] scratch = new byte[3][format.width()];
        passes = three(() -> new ChannelPass(format, centring, maxGain, scratch));
        weightRows = new MapRows(format.width(), format.height());
        shares = new short[format.width()];
        surroundRow = new float[means.channel(0).width() + 2];
        parts.add(weights.part());
        for (int c = 0; c < 3; c++) {
            parts.addAll(surrounds.get(c).parts());
            parts.add(Part.curve(curves.get(c).stretched()));
            parts.add(Part.curve(curves.get(c).equalized()));
        }
    }

    @Override
    public void fit(Frame frame, Region region) {
        guard.look(frame, region);
        means.measure(frame, rows);
        for (int c = 0; c < 3; c++) {
            guard.paintOver(means.channel(c), CELL, format.height());
        }
        if (stages.picr()) {
            for (int c = 0; c < 3; c++) {
                surrounds.get(c).fit(means.channel(c));
            }
        }
        List<Grid> maps = surrounds.stream().map(Surround::sum).toList();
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
            for (int c = 0; c < 3; c++) {
                maps.get(c).interpolateRow((y + 0.5f) / CELL - 0.5f, surroundRow);
                countRow(c, rgb[c], guard.row(y), region.x() + Levels.stagger(y, pitch), region.right(), pitch);
            }
        }
        for (Histogram levels : centred) {
            // The guard has hidden all that is lit. Even counts give curves that change nothing.
            for (int level = 0, missing = levels.total() == 0 ? 1 : 0; level < levels.levels(); level++) {
                levels.add(level, missing);
            }
        }
    }

    private void countRow(int channel, byte[] pixels, int guarded, int from, int to, int pitch) {
        Histogram levels = centred.get(channel);
        for (int x = from; x < to; x += pitch) {
            int left = (x + CELL / 2) >> CELL_BITS;
            float share = (((x + CELL / 2) & (CELL - 1)) + 0.5f) / CELL;
            float surround = surroundRow[left] + share * (surroundRow[left + 1] - surroundRow[left]);
            levels.add(
                    (int) (centring.level(centring.signal(pixels[x] & 0xFF) - surround) + 0.5f),
                    guard.hides(guarded, x) ? 0 : 1);
        }
    }

    private void centreInPlace(Grid cells, Grid surround) {
        float[] values = cells.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = centring.level(centring.signalOfMean(values[i]) - surround.get(i));
        }
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out) {
        for (int c = 0; c < 3; c++) {
            passes.get(c).prepare(curves.get(c), surrounds.get(c).sum());
        }
        weightRows.load(weights.enlarged().values(), 0, Blend.ONE);
        for (int y = 0; y < format.height(); y++) {
            byte[][] rgb = rows.read(in, y);
            weightRows.moveTo(y);
            if (y % ROWS_PER_WEIGHT == 0) {
                weightRows.fill(shares);
            }
            for (int c = 0; c < 3; c++) {
                passes.get(c).run(y, rgb[c], shares, limit);
            }
            rows.write(out, y);
        }
    }

    private static <T> List<T> three(Supplier<T> forChannel) {
        return Stream.generate(forChannel).limit(3).toList();
    }
}
