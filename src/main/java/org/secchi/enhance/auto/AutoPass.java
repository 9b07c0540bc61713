package org.secchi.enhance.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.survey.Lattice;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Mix;
import org.secchi.kernel.Halve;
import org.secchi.kernel.Lookup;
import org.secchi.kernel.MapRows;
import org.secchi.kernel.Recolour;
import org.secchi.kernel.Relight;
import org.secchi.kernel.Repeat;
import org.secchi.kernel.YuvRows;

/** Applies a {@link Look} and its {@link Maps} in one pass over the frame's own planes, with colour at chroma's size. */
final class AutoPass {
    /** Colour is changed in full from this luma up, at the earliest. */
    private static final int DIM = 30;

    /** Across a cell this wide, a map's step from one pixel to the next cannot be seen. */
    private static final int WIDE_CELL = 32;

    private final Format format;
    private final YuvRows rows;
    private final Recolour recolour;
    private final Relight relight;
    private final List<Mix> toYuv;
    private final Maps maps;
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

    AutoPass(Format format, Lattice cells, Maps maps) {
        this.format = format;
        rows = new YuvRows(format);
        recolour = new Recolour(format.colour(), format.planeWidth(1));
        relight = new Relight(format.colour());
        this.maps = maps;
        toYuv = format.colour().toYuv();
        gains = rowsOf(cells);
        greys = rowsOf(cells);
        halvedLuma = new byte[format.width()];
        degrees = new byte[format.width()];
        halvedLifts = new byte[format.width()];
        lifts = new byte[format.width()];
        Arrays.fill(lifts, (byte) Relight.NO_LIFT);
    }

    private MapRows rowsOf(Lattice cells) {
        double across = (double) format.width() / cells.columns();
        double down = (double) format.height() / cells.rows();
        return new MapRows(
                format.width(), cells.columns(), cells.rows(), across, down, Math.min(across, down) >= WIDE_CELL);
    }

    void run(Look look, Frame in, Frame out, YuvRows.Watcher watcher) {
        fillTables(look);
        curve.load(lumaTable);
        degreeOf.load(degreeTable);
        setColour(look);
        gains.load(maps.gains, 0, Relight.GAIN_ONE);
        greys.load(maps.greys, 0, Relight.LEVEL_ONE);
        int width = format.width();
        for (int top = 0; top < format.height(); top += rows.band()) {
            int count = rows.read(in, top);
            if (format.layout().shiftX() == 1) {
                Halve.run(rows.luma(0), rows.luma(count - 1), halvedLuma, width);
                recolour(halvedLuma, halvedLifts);
                Repeat.run(halvedLifts, lifts, width);
            } else if (format.layout() != Layout.GREY) {
                recolour(rows.luma(0), lifts);
            }
            for (int row = 0; row < count; row++) {
                curve.run(rows.luma(row), rows.newLuma(row), width);
                gains.moveTo(top + row);
                greys.moveTo(top + row);
                relight.run(rows.newLuma(row), lifts, gains, greys, width);
            }
            rows.write(out, watcher);
        }
    }

    private void recolour(byte[] luma, byte[] intoLifts) {
        degreeOf.run(luma, degrees, format.planeWidth(1));
        recolour.run(luma, degrees, rows.cb(), rows.cr(), intoLifts);
    }

    /** What is darker or brighter than anything in the scene keeps its colour: bars, black water and white text. */
    private void fillTables(Look look) {
        Colour colour = format.colour();
        Look.Bounds scene = look.bounds();
        float scale = (colour.white() - colour.black()) / 255f;
        double textWhite = Levels.mix(scene.brightest(), 255, 0.6) + 15;
        for (int stored = 0; stored < 256; stored++) {
            float level = (stored - colour.black()) / scale;
            lumaTable[stored] = (byte) Levels.round(colour.black() + scale * Levels.interpolate(look.curve, level));
            double degree = ramp(level, 0.3 * scene.darkest(), Math.max(scene.darkest(), DIM))
                    * ramp(level, textWhite, scene.brightest());
            degreeTable[stored] = (byte) Levels.round(Recolour.WHOLE * degree);
        }
    }

    private void setColour(Look look) {
        Colour colour = format.colour();
        Tint tint = look.tint();
        Formula red = tint.red().minus(Tint.UNCHANGED.red());
        Formula blue = tint.blue().minus(Tint.UNCHANGED.blue());
        Mix cb = toYuv.get(1);
        Mix cr = toYuv.get(2);
        set(Recolour.Of.CB, red.mixed(cb.first(), cb.third(), blue));
        set(Recolour.Of.CR, red.mixed(cr.first(), cr.third(), blue));
        set(Recolour.Of.LUMA, look.lift().times((colour.white() - colour.black()) / 255.0));
    }

    private void set(Recolour.Of level, Formula change) {
        recolour.set(level, change.red(), change.green(), change.blue(), change.offset(), change.product());
    }
}
