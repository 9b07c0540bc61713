package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.MatrixRow;
import org.secchi.kernel.colour.ChromaMatrix;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.filter.Downsample;
import org.secchi.kernel.filter.Upsample;
import org.secchi.kernel.lookup.LocalGain;
import org.secchi.kernel.lookup.Lookup;
import org.secchi.kernel.lookup.MapRows;

/** Applies a {@link GlobalGrade} and its {@link LocalContrastMaps} in one pass over the frame's own planes, with colour at chroma's size. */
final class AutoPass {
    /** Colour is changed in full from this luma up, at the earliest. */
    private static final int DIM = 30;

    /** Across a cell this wide, a map's step from one pixel to the next cannot be seen. */
    private static final int WIDE_CELL = 32;

    private final Format format;
    private final YuvRows rows;
    private final ChromaMatrix recolour;
    private final LocalGain relight;
    private final List<MatrixRow> toYuv;
    private final LocalContrastMaps maps;
    private final MapRows gains;
    private final MapRows greys;
    private final Lookup curve = new Lookup();
    private final Lookup degreeOf = new Lookup();
    private final byte[] lumaTable = new byte[256];
    private final byte[] degreeTable = new byte[256];
    private final byte[] halvedLuma;
    private final byte[] degrees;
    private final byte[] halvedLifts;
    private final byte[] lifts;

    AutoPass(Format format, SampleGrid cells, LocalContrastMaps maps) {
        this.format = format;
        rows = new YuvRows(format);
        recolour = new ChromaMatrix(format.colour(), format.planeWidth(1));
        relight = new LocalGain(format.colour());
        this.maps = maps;
        toYuv = format.colour().toYuv();
        gains = rowsOf(cells);
        greys = rowsOf(cells);
        halvedLuma = new byte[format.width()];
        degrees = new byte[format.width()];
        halvedLifts = new byte[format.width()];
        lifts = new byte[format.width()];
        Arrays.fill(lifts, (byte) LocalGain.NO_LIFT);
    }

    private MapRows rowsOf(SampleGrid cells) {
        double across = (double) format.width() / cells.columns();
        double down = (double) format.height() / cells.rows();
        return new MapRows(
                format.width(), cells.columns(), cells.rows(), across, down, Math.min(across, down) >= WIDE_CELL);
    }

    void run(GlobalGrade global, Frame in, Frame out, YuvRows.LumaListener listener) {
        fillTables(global);
        curve.load(lumaTable);
        degreeOf.load(degreeTable);
        setColour(global);
        gains.load(maps.gains, 0, LocalGain.GAIN_ONE);
        greys.load(maps.greys, 0, LocalGain.LEVEL_ONE);
        int width = format.width();
        for (int top = 0; top < format.height(); top += rows.band()) {
            int count = rows.read(in, top);
            if (format.layout().shiftX() == 1) {
                Downsample.run(rows.luma(0), rows.luma(count - 1), halvedLuma, width);
                recolour(halvedLuma, halvedLifts);
                Upsample.run(halvedLifts, lifts, width);
            } else if (format.layout() != Layout.GREY) {
                recolour(rows.luma(0), lifts);
            }
            for (int row = 0; row < count; row++) {
                curve.run(rows.luma(row), rows.newLuma(row), width);
                gains.moveTo(top + row);
                greys.moveTo(top + row);
                relight.run(rows.newLuma(row), lifts, gains, greys, width);
            }
            rows.write(out, listener);
        }
    }

    private void recolour(byte[] luma, byte[] intoLifts) {
        degreeOf.run(luma, degrees, format.planeWidth(1));
        recolour.run(luma, degrees, rows.cb(), rows.cr(), intoLifts);
    }

    /** What is darker or brighter than anything in the scene keeps its colour: bars, black water and white text. */
    private void fillTables(GlobalGrade global) {
        ColourSpace colour = format.colour();
        GlobalGrade.Bounds scene = global.bounds();
        float scale = (colour.white() - colour.black()) / 255f;
        double textWhite = Levels.mix(scene.brightest(), 255, 0.6) + 15;
        for (int stored = 0; stored < 256; stored++) {
            float level = (stored - colour.black()) / scale;
            lumaTable[stored] = (byte) Levels.round(colour.black() + scale * Levels.interpolate(global.curve, level));
            double degree = ramp(level, 0.3 * scene.darkest(), Math.max(scene.darkest(), DIM))
                    * ramp(level, textWhite, scene.brightest());
            degreeTable[stored] = (byte) Levels.round(ChromaMatrix.WHOLE * degree);
        }
    }

    private void setColour(GlobalGrade global) {
        ColourSpace colour = format.colour();
        ChromaCorrection tint = global.tint();
        ChannelFormula red = tint.red().minus(ChromaCorrection.UNCHANGED.red());
        ChannelFormula blue = tint.blue().minus(ChromaCorrection.UNCHANGED.blue());
        MatrixRow cb = toYuv.get(1);
        MatrixRow cr = toYuv.get(2);
        set(ChromaMatrix.Of.CB, red.mixed(cb.first(), cb.third(), blue));
        set(ChromaMatrix.Of.CR, red.mixed(cr.first(), cr.third(), blue));
        set(ChromaMatrix.Of.LUMA, global.lift().times((colour.white() - colour.black()) / 255.0));
    }

    private void set(ChromaMatrix.Of level, ChannelFormula change) {
        recolour.set(level, change.red(), change.green(), change.blue(), change.offset(), change.product());
    }
}
