package org.secchi.enhance.glhdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.grade.MapRows;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.Blend;
import org.secchi.kernel.Confine;
import org.secchi.kernel.Interpolate;
import org.secchi.kernel.RgbRows;

/**
 * GLHDF as a grade. PICR is a smooth map for each channel, GEH and LEH are curves fitted to a sample of the pixels, and
 * fusion blends the two curves by a low-resolution map.
 */
final class LiveGlhdf implements Grade {
    private static final int CELL = Interpolate.CELL;
    private static final int SAMPLES = 30_000;

    /** The share of a channel's pixels that may lie below its dark level, and so be amplified beyond the limit. */
    private static final double DARK_SHARE = 0.01;

    private final Glhdf stages;
    private final Format format;
    private final Centring centring;
    private final Confine limit;
    private final RgbRows rows;
    private final CellMeans means;
    private final List<Surround> surrounds;
    private final List<Histogram> inputs = three(() -> new Histogram(256));
    private final List<Histogram> centred = three(() -> new Histogram(256));
    private final List<ChannelCurves> curves;
    private final FusionWeights weights;
    private final List<ChannelPass> passes;
    private final MapRows weightRows;
    private final float[] surroundRow;
    private final List<Part> parts = new ArrayList<>();

    LiveGlhdf(Glhdf stages, Format format, double maxGain) {
        this.stages = stages;
        this.format = format;
        Centring centring = new Centring(stages.picr(), maxGain);
        this.centring = centring;
        limit = new Confine(maxGain);
        rows = new RgbRows(format);
        means = new CellMeans(format);
        // In the ablations these are never fitted: the surrounds stay at 0, and the equalized picture's share at 1.
        surrounds = three(() -> new Surround(format, centring.offset()));
        weights = new FusionWeights(format, 1);
        curves = three(() -> new ChannelCurves(stages, centring, maxGain));
        passes = three(() -> new ChannelPass(format, centring));
        weightRows = new MapRows(format);
        surroundRow = new float[means.channel(0).width()];
        parts.add(weights.part());
        for (int c = 0; c < 3; c++) {
            parts.addAll(surrounds.get(c).parts());
            parts.add(new Part(curves.get(c).stretched(), 1));
            parts.add(new Part(curves.get(c).equalized(), 1));
        }
    }

    @Override
    public void fit(Frame frame, Region region) {
        means.measure(frame, rows);
        if (stages.picr()) {
            for (int c = 0; c < 3; c++) {
                surrounds.get(c).fit(means.channel(c));
            }
        }
        List<Grid> maps = surrounds.stream().map(Surround::sum).toList();
        countSamples(frame, region, maps);
        for (int c = 0; c < 3; c++) {
            curves.get(c).fit(centred, c, inputs.get(c).quantile(DARK_SHARE));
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
        inputs.forEach(Histogram::clear);
        centred.forEach(Histogram::clear);
        int pitch = region.pitchFor(SAMPLES);
        for (int y = region.y() + pitch / 2; y < region.bottom(); y += pitch) {
            byte[][] rgb = rows.read(frame, y);
            for (int c = 0; c < 3; c++) {
                maps.get(c).interpolateRow(inCells(y), surroundRow);
                countRow(c, rgb[c], region.x() + Levels.stagger(y, pitch), region.right(), pitch);
            }
        }
    }

    private void countRow(int channel, byte[] pixels, int from, int to, int pitch) {
        Histogram input = inputs.get(channel);
        Histogram levels = centred.get(channel);
        for (int x = from; x < to; x += pitch) {
            int pixel = pixels[x] & 0xFF;
            input.add(pixel);
            levels.add(
                    Levels.round(centring.level(centring.signal(pixel) - Levels.interpolate(surroundRow, inCells(x)))));
        }
    }

    /** A pixel's position in cells, counted from the centre of the first. */
    private static float inCells(int pixel) {
        return (pixel + 0.5f) / CELL - 0.5f;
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
        weightRows.load(weights.enlarged(), 0, Blend.ONE);
        for (int y = 0; y < format.height(); y++) {
            byte[][] rgb = rows.read(in, y);
            short[] shares = weightRows.row(y);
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
