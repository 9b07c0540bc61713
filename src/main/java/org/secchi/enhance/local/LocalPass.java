package org.secchi.enhance.local;

import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.Fractions;
import org.secchi.kernel.lookup.InterpolatedLookup;
import org.secchi.kernel.lookup.LocalContrast;
import org.secchi.kernel.lookup.MapRows;

/** Takes a frame's luma through the {@link DetailMaps} and then the curve, in finer steps than 8 bits have. */
public final class LocalPass {
    /** Across a cell this wide, a map's step from one pixel to the next cannot be seen. */
    private static final int WIDE_CELL = 10;

    /** Differences of up to so many standard deviations count as noise. */
    private static final double NOISE_SPREAD = 2.5;

    /** What rounding to whole levels adds to that, in levels. */
    private static final double ROUNDING = 0.4;

    private final Format format;
    private final DetailMaps maps;
    private final LumaReader reader;
    private final LocalContrast window;
    private final InterpolatedLookup curve;
    private final MapRows veil;
    private final MapRows extraGains;
    private final Fractions none;
    private final byte[] levels;
    private final byte[] fractions;
    private Fractions inputFractions;

    public LocalPass(Format format, SmallLuma picture) {
        this.format = format;
        maps = new DetailMaps(picture);
        reader = new LumaReader(format);
        window = new LocalContrast(format.width());
        curve = new InterpolatedLookup(format.width());
        veil = new MapRows(format.width(), format.height(), picture.cell, picture.cell >= WIDE_CELL);
        extraGains = new MapRows(format.width(), format.height(), picture.cell, picture.cell >= WIDE_CELL);
        none = Fractions.oneRow(format.width());
        inputFractions = none;
        levels = new byte[format.width()];
        fractions = new byte[format.width()];
    }

    /**
     * Starts on a frame.
     *
     * @param lumaFraction as in {@link DenoiseResult}, or null
     * @param table the curve over stored levels
     */
    public void start(Frame frame, @Nullable Fractions lumaFraction, byte[] table, DetailMaps.Aim aim) {
        maps.draw(frame, table, format.colour(), aim);
        veil.load(maps.veil, 0, LocalContrast.ONE);
        extraGains.load(maps.extraGains, 0, LocalContrast.ONE);
        curve.load(table);
        window.setLimits(aim.amplitude(), NOISE_SPREAD * aim.noise() + ROUNDING, aim.grainShare());
        inputFractions = lumaFraction == null ? none : lumaFraction;
        push(frame, 0);
        push(frame, 0);
    }

    /** Call for each row from the top down. */
    public void run(Frame frame, int y, byte[] ceilings, byte[] out) {
        push(frame, Math.min(y + 1, format.height() - 1));
        veil.moveTo(y);
        extraGains.moveTo(y);
        window.run(veil, extraGains, levels, fractions);
        curve.run(levels, fractions, ceilings, out);
    }

    private void push(Frame frame, int y) {

        window.push(reader.read(frame, y), inputFractions, y);
    }
}
