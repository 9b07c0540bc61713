package org.secchi.enhance.grade;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Grey;
import org.secchi.frame.Layout;
import org.secchi.kernel.lookup.Lookup;

/**
 * Reads and writes the luma of a frame of any layout, and leaves its chroma as it is. For RGB that means reading grey,
 * and adding each pixel's change to all three channels. An instance is not thread-safe.
 */
public final class LumaRows {
    private final Format format;
    private final byte[][] rgb;
    private final byte[] scratch;

    /** Both tables are null when no range conversion is needed. */
    private final @Nullable Lookup toFull;

    private final @Nullable Lookup toStored;

    private LumaRows(Format format, boolean expandsRange) {
        this.format = format;
        rgb = new byte[3][format.width()];
        scratch = new byte[format.width()];
        int black = format.colour().black();
        double span = format.colour().white() - black;
        toFull = expandsRange ? tableOf(level -> (level - black) * 255 / span) : null;
        toStored = expandsRange ? tableOf(level -> black + level * span / 255) : null;
    }

    private static Lookup tableOf(DoubleUnaryOperator curve) {
        byte[] table = new byte[256];
        for (int level = 0; level < 256; level++) {
            table[level] = (byte) Levels.round(curve.applyAsDouble(level));
        }
        return new Lookup().load(table);
    }

    /** Reads and writes levels in the range that the frame stores. */
    public static LumaRows stored(Format format) {
        return new LumaRows(format, false);
    }

    /** Reads and writes full-range levels, from 0 for black to 255 for white. */
    public static LumaRows fullRange(Format format) {
        return new LumaRows(format, !format.colour().fullRange());
    }

    /** The colour space of the levels that are read and written. */
    public ColourSpace colour() {
        return toFull != null ? new ColourSpace(format.colour().matrix(), true) : format.colour();
    }

    public void read(Frame frame, int y, byte[] row) {
        if (format.layout() == Layout.RGB) {
            readGrey(frame, y, row);
            return;
        }
        frame.plane(0).readRow(y, row);
        if (toFull != null) {
            toFull.run(row, row, format.width());
        }
    }

    /** Writes row {@code y} of {@code in} to {@code out}, with this luma in place of its own. */
    public void write(Frame in, Frame out, int y, byte[] row) {
        if (format.layout() == Layout.RGB) {
            readGrey(in, y, scratch);
            for (int c = 0; c < 3; c++) {
                shift(rgb[c], row);
                out.plane(c).writeRow(y, rgb[c]);
            }
            return;
        }
        if (toStored != null) {
            toStored.run(row, scratch, format.width());
        }
        out.plane(0).writeRow(y, toStored != null ? scratch : row);
        for (int c = 1; c < format.layout().planes() && format.endsChromaRow(y); c++) {
            in.plane(c).copyRowTo(y >> format.layout().shiftY(), out.plane(c));
        }
    }

    private void readGrey(Frame frame, int y, byte[] row) {
        for (int c = 0; c < 3; c++) {
            frame.plane(c).readRow(y, rgb[c]);
        }
        Grey.ofRow(rgb, row, 0, format.width());
    }

    private void shift(byte[] channel, byte[] luma) {
        for (int x = 0; x < channel.length; x++) {
            channel[x] = (byte) Math.clamp((channel[x] & 0xFF) + (luma[x] & 0xFF) - (scratch[x] & 0xFF), 0, 255);
        }
    }
}
