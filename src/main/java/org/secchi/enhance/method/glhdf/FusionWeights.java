package org.secchi.enhance.method.glhdf;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;

/**
 * The weight map of live fusion: the share of the equalized picture in each cell. The two pictures are weighed at 1/32
 * scale, which is about the top of the paper's pyramid. The Laplacian weight has no meaning there and is left out.
 */
final class FusionWeights {
    private static final int CELL = CellMeans.CELL;

    private final Format format;
    private final List<Grid> stretched;
    private final List<Grid> equalized;
    private final Grid fine;
    private final Grid other;
    private final Grid share;
    private final LabImage lab;

    FusionWeights(Format format) {
        this.format = format;
        Supplier<Grid> coarse = () -> Grid.ofCells(format, 2 * CELL);
        stretched = Stream.generate(coarse).limit(3).toList();
        equalized = Stream.generate(coarse).limit(3).toList();
        fine = Grid.ofCells(format, CELL);
        other = coarse.get();
        share = coarse.get();
        lab = new LabImage(share);
        Arrays.fill(share.values(), 1);
    }

    /** Draws one channel of both small pictures from its centred levels. */
    void draw(int channel, Grid centred, ChannelCurves curves) {
        drawThrough(curves.stretched(), centred, stretched.get(channel));
        drawThrough(curves.equalized(), centred, equalized.get(channel));
    }

    private void drawThrough(float[] curve, Grid centred, Grid small) {
        float[] values = fine.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = curve[Levels.round(centred.get(i))];
        }
        fine.downsampleInto(small, format, CELL);
    }

    /** Call after all three channels are drawn. */
    void weigh() {
        lab.convert(stretched);
        lab.weighSaliencyAndExposure(other);
        lab.convert(equalized);
        lab.weighSaliencyAndExposure(share);
        float[] values = share.values();
        for (int i = 0; i < values.length; i++) {
            values[i] /= values[i] + other.get(i);
        }
    }

    Grade.Part part() {
        return Grade.Part.map(share.values(), 1);
    }

    /** The current shares. */
    float[] shares() {
        return share.values();
    }
}
