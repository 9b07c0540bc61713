package org.secchi.enhance.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.survey.Lattice;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Mix;
import org.secchi.kernel.Halve;
import org.secchi.kernel.Lookup;
import org.secchi.kernel.Recolour;
import org.secchi.kernel.Relight;
import org.secchi.kernel.Repeat;
import org.secchi.kernel.SmoothRows;
import org.secchi.kernel.YuvRows;

/** Applies a {@link Look} and its {@link Maps} in one pass over the frame's own planes, with colour at chroma's size. */
final class AutoPass {
    /** Colour is changed in full from this luma up, at the earliest. */
    private static final int DIM = 30;

    private final Format format;
    private final YuvRows rows;
    private final Recolour recolour;
    private final Relight relight;
    private final SmoothRows gains;
    private final SmoothRows offsets;
    private final byte[] lumaTable = new byte[256];
    private final byte[] degreeTable = new byte[256];
    private final byte[] halvedLuma;
    private final byte[] degrees;
    private final byte[] halvedLifts;
    private final byte[] lifts;

    AutoPass(Format format, Lattice cells, Maps maps) {
        this.format = format;
        rows = new YuvRows(format);
        recolour = new Recolour(format.colour());
        relight = new Relight(format.colour());
        gains = new SmoothRows(format.width(), format.height(), cells.columns(), maps.gains);
        offsets = new SmoothRows(format.width(), format.height(), cells.columns(), maps.offsets);
        halvedLuma = new byte[format.width()];
        degrees = new byte[format.width()];
        halvedLifts = new byte[format.width()];
        lifts = new byte[format.width()];
        Arrays.fill(lifts, (byte) Relight.NO_LIFT);
    }

    void run(Look look, Frame in, Frame out) {
        fillTables(look);
        setColour(look);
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
                Lookup.run(lumaTable, rows.luma(row), rows.luma(row), width);
                gains.moveTo(top + row);
                offsets.moveTo(top + row);
                relight.run(rows.luma(row), lifts, gains, offsets, width);
            }
            rows.write(out, top);
        }
    }

    private void recolour(byte[] luma, byte[] intoLifts) {
        Lookup.run(degreeTable, luma, degrees, format.planeWidth(1));
        recolour.run(luma, degrees, rows.cb(), rows.cr(), intoLifts, format.planeWidth(1));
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
        Mix cb = colour.toYuv().get(1);
        Mix cr = colour.toYuv().get(2);
        recolour.set(
                change(red.times(cb.first()).plus(cb.third(), blue)),
                change(red.times(cr.first()).plus(cr.third(), blue)),
                change(look.lift().times((colour.white() - colour.black()) / 255.0)));
    }

    private Recolour.Change change(Formula formula) {
        return new Recolour.Change(formula.linear().after(format.colour().toRgb()), formula.product());
    }
}
