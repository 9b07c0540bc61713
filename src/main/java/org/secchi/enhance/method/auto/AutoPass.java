package org.secchi.enhance.method.auto;

import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.analysis.SampleGrid;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.local.LocalPass;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.MatrixRow;
import org.secchi.kernel.colour.ChromaMatrix;
import org.secchi.kernel.colour.LumaCeiling;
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

    /** Below this weight, the local stage would change no level, and is left out. */
    private static final double NEGLIGIBLE = 0.02;

    private final Auto auto;
    private final Format format;
    private final YuvRows rows;
    private final ChromaMatrix chromaMatrix;
    private final LocalGain localGain;
    private final List<MatrixRow> toYuv;
    private final LocalContrastMaps maps;
    private final MapRows gains;
    private final MapRows greys;
    private final Lookup curve = new Lookup();
    private final Lookup strengthOf = new Lookup();
    private final byte[] lumaTable = new byte[256];
    private final byte[] strengthTable = new byte[256];
    private final byte[] halvedLuma;
    private final byte[] strengths;
    private final byte[] halvedLifts;
    private final byte[] lifts;
    private final LocalPass localPass;
    private final byte[] halvedCeilings;
    private final byte[] ceilings;

    AutoPass(Auto auto, Format format, SampleGrid cells, LocalContrastMaps maps, LocalPass localPass) {
        this.localPass = localPass;
        halvedCeilings = new byte[format.width()];
        ceilings = new byte[format.width()];
        this.auto = auto;
        this.format = format;
        rows = new YuvRows(format);
        chromaMatrix = new ChromaMatrix(format.colour(), format.planeWidth(1));
        localGain = new LocalGain(format.colour());
        this.maps = maps;
        toYuv = format.colour().toYuv();
        gains = rowsOf(cells);
        greys = rowsOf(cells);
        halvedLuma = new byte[format.width()];
        strengths = new byte[format.width()];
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

    /** The noise is the standard deviation that is left in the input. */
    void run(
            GlobalGrade global,
            Frame in,
            @Nullable DenoiseResult denoised,
            double noise,
            Frame out,
            YuvRows.LumaListener listener) {
        fillTables(global);
        GlobalGrade.Clearing clearing = global.clearing();
        boolean local = clearing.local() > NEGLIGIBLE;
        if (local) {
            localPass.start(
                    in,
                    denoised == null ? null : denoised.lumaFraction(),
                    lumaTable,
                    auto.localAim(clearing, denoised, noise, maps.greatestGain()));
        } else {
            curve.load(lumaTable);
        }
        double keepsColour = format.layout() == Layout.GREY ? 0 : clearing.keepsColour();
        Arrays.fill(ceilings, (byte) 255);
        strengthOf.load(strengthTable);
        setColour(global);
        gains.load(maps.gains, 0, LocalGain.GAIN_ONE);
        greys.load(maps.greys, 0, LocalGain.LEVEL_ONE);
        // In thick murk the local stage has done all that the maps would.
        boolean mapped = !maps.areNeutral() || global.lift().bound() > 0.25;
        int width = format.width();
        for (int top = 0; top < format.height(); top += rows.band()) {
            int count = rows.read(in, top);
            if (keepsColour > NEGLIGIBLE) {
                findCeilings(keepsColour);
            }
            if (format.layout().shiftX() == 1) {
                Downsample.run(rows.luma(0), rows.luma(count - 1), halvedLuma, width);
                correctChroma(halvedLuma, halvedLifts);
                Upsample.run(halvedLifts, lifts, width);
            } else if (format.layout() != Layout.GREY) {
                correctChroma(rows.luma(0), lifts);
            }
            for (int row = 0; row < count; row++) {
                if (local) {
                    localPass.run(in, top + row, ceilings, rows.newLuma(row));
                } else {
                    curve.run(rows.luma(row), rows.newLuma(row), width);
                }
                if (mapped) {
                    gains.moveTo(top + row);
                    greys.moveTo(top + row);
                    localGain.run(rows.newLuma(row), lifts, gains, greys, width);
                }
            }
            rows.write(out, listener);
        }
    }

    private void findCeilings(double strength) {
        boolean halved = format.layout().shiftX() == 1;
        LumaCeiling.run(rows.cb(), rows.cr(), strength, halved ? halvedCeilings : ceilings, format.planeWidth(1));
        if (halved) {
            Upsample.run(halvedCeilings, ceilings, format.width());
        }
    }

    private void correctChroma(byte[] luma, byte[] intoLifts) {
        strengthOf.run(luma, strengths, format.planeWidth(1));
        chromaMatrix.run(luma, strengths, rows.cb(), rows.cr(), intoLifts);
    }

    /** What is darker or brighter than anything in the scene keeps its colour: bars, black water and white text. */
    private void fillTables(GlobalGrade global) {
        ColourSpace colour = format.colour();
        GlobalGrade.Bounds scene = global.bounds();
        float scale = (colour.white() - colour.black()) / 255f;
        double dim = Levels.mix(DIM, 2, global.scene().night());
        double textWhite = Levels.mix(scene.brightest(), 255, 0.6) + 15;
        for (int stored = 0; stored < 256; stored++) {
            float level = (stored - colour.black()) / scale;
            lumaTable[stored] = (byte) Levels.round(colour.black() + scale * Levels.interpolate(global.curve, level));
            double degree = ramp(level, 0.3 * scene.darkest(), Math.max(scene.darkest(), dim))
                    * ramp(level, textWhite, scene.brightest());
            strengthTable[stored] = (byte) Levels.round(ChromaMatrix.WHOLE * degree);
        }
    }

    private void setColour(GlobalGrade global) {
        ColourSpace colour = format.colour();
        ChromaCorrection tint = global.chroma();
        ChannelFormula red = tint.red().minus(ChromaCorrection.UNCHANGED.red());
        ChannelFormula blue = tint.blue().minus(ChromaCorrection.UNCHANGED.blue());
        MatrixRow cb = toYuv.get(1);
        MatrixRow cr = toYuv.get(2);
        set(ChromaMatrix.Of.CB, red.mixed(cb.first(), cb.third(), blue));
        set(ChromaMatrix.Of.CR, red.mixed(cr.first(), cr.third(), blue));
        set(ChromaMatrix.Of.LUMA, global.lift().times((colour.white() - colour.black()) / 255.0));
    }

    private void set(ChromaMatrix.Of level, ChannelFormula change) {
        chromaMatrix.set(level, change.red(), change.green(), change.blue(), change.offset(), change.product());
    }
}
