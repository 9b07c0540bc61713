package org.secchi.enhance.method.glhdf;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
 * GLHDF as its paper gives it: one frame, at full resolution, with an 8-bit picture after each stage. It is written to
 * be read, so it allocates what it needs and takes seconds for a large frame.
 */
final class ExactGlhdf implements Grade {
    private static final int PYRAMID_LEVELS = 5;

    private final Glhdf stages;
    private final Format format;
    private Region region;

    ExactGlhdf(Glhdf stages, Format format) {
        this.stages = stages;
        this.format = format;
        region = format.whole();
    }

    @Override
    public void fit(Frame frame, Region region) {
        this.region = region;
    }

    @Override
    public List<Part> parts() {
        return List.of();
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        write(enhance(read(in)), in, out);
    }

    private List<Grid> enhance(List<Grid> picture) {
        List<Grid> centred = stages.picr() ? eachChannel(c -> centre(picture.get(c))) : picture;
        List<Grid> stretched = stages.geh() ? stretch(centred) : centred;
        List<Grid> equalized = stages.leh() ? eachChannel(c -> equalize(stretched.get(c))) : stretched;
        return stages.fuses() ? fuse(stretched, equalized) : equalized;
    }

    /** PICR. */
    private static Grid centre(Grid channel) {
        Grid light = channel.derive(i -> channel.get(i) + 1);
        Grid reflectance = light.derive(i -> StrictMath.log(light.get(i)));
        for (int sigma : Picr.SCALES) {
            Grid surround = Blur.gaussian(sigma).of(light);
            for (int i = 0; i < reflectance.values().length; i++) {
                reflectance.values()[i] -= (float) (StrictMath.log(surround.get(i)) / Picr.SCALES.size());
            }
        }
        return reflectance.derive(i -> Levels.round(Picr.level(reflectance.get(i))));
    }

    /** GEH. */
    private List<Grid> stretch(List<Grid> picture) {
        List<Histogram> histograms = picture.stream().map(this::histogram).toList();
        return eachChannel(c -> {
            float[] curve = new float[256];
            Equalization.Stretch.of(histograms, c).fill(curve);
            return through(curve, picture.get(c));
        });
    }

    /** LEH. */
    private Grid equalize(Grid channel) {
        float[] curve = new float[256];
        Equalization.fillLocal(histogram(channel), curve);
        return through(curve, channel);
    }

    private static List<Grid> fuse(List<Grid> stretched, List<Grid> equalized) {
        Grid first = weigh(stretched);
        Grid second = weigh(equalized);
        Grid share = first.derive(i -> second.get(i) / (first.get(i) + second.get(i)));
        return eachChannel(c -> Pyramid.fuse(stretched.get(c), equalized.get(c), share, PYRAMID_LEVELS));
    }

    private static Grid weigh(List<Grid> picture) {
        Grid weights = picture.getFirst().derive(_ -> 0);
        LabImage lab = new LabImage(weights);
        lab.convert(picture);
        lab.weighSaliencyAndExposure(weights);
        lab.addContrast(weights);
        return weights;
    }

    private Histogram histogram(Grid channel) {
        Histogram histogram = new Histogram(256);
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(); x < region.right(); x++) {
                histogram.add((int) channel.get(x, y));
            }
        }
        return histogram;
    }

    private static Grid through(float[] curve, Grid channel) {
        return channel.derive(i -> Levels.round(curve[(int) channel.get(i)]));
    }

    private static List<Grid> eachChannel(IntFunction<Grid> channel) {
        return IntStream.range(0, 3).mapToObj(channel).toList();
    }

    private List<Grid> read(Frame frame) {
        List<Grid> picture = eachChannel(_ -> new Grid(format.width(), format.height()));
        RgbRows rows = new RgbRows(format);
        for (int y = 0; y < format.height(); y++) {
            byte[][] rgb = rows.read(frame, y);
            for (int c = 0; c < 3; c++) {
                for (int x = 0; x < format.width(); x++) {
                    picture.get(c).set(x, y, rgb[c][x] & 0xFF);
                }
            }
        }
        return picture;
    }

    private void write(List<Grid> picture, Frame in, Frame out) {
        RgbRows rows = new RgbRows(format);
        for (int y = 0; y < format.height(); y++) {
            byte[][] rgb = rows.read(in, y);
            for (int c = 0; c < 3; c++) {
                for (int x = 0; x < format.width(); x++) {
                    rgb[c][x] = (byte) Levels.round(picture.get(c).get(x, y));
                }
            }
            rows.write(out, y);
        }
    }
}
