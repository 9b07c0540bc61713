package org.secchi.enhance.palette;

import java.util.List;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.frame.MatrixRow;
import org.secchi.frame.Plane;
import org.secchi.kernel.lookup.Lookup;

/**
 * Shows white-hot frames of one format in a palette, in place. An instance serves one thread.
 *
 * <p>Pixels that share their chroma take that of the hottest. A target of one pixel so keeps its colour, and no pixel is
 * brighter than its chroma allows, which in the red palette would show as green and blue.
 */
public final class PalettePass {
    private static final int HIGH_DEPTH_SCALE = 1 << (HighDepthPlanes.ENHANCED_BITS - Byte.SIZE);

    private final Format format;
    private final Palette palette;

    /** The plane that is read as heat: luma, or green. */
    private final int heatPlane;

    private final Lookup[] lookups;
    private final short[][] highDepthTables;
    private final byte[][] heat;
    private final byte[] hottest;
    private final byte[] row;
    private final short[][] highDepthHeat;
    private final short[] highDepthRow;

    public PalettePass(Format format, Palette palette) {
        this.format = format;
        this.palette = palette;
        heatPlane = format.layout() == Layout.RGB ? 1 : 0;
        lookups = new Lookup[format.layout().planes()];
        short[][] tables = tables(1);
        for (int p = 0; p < lookups.length; p++) {
            byte[] entries = new byte[256];
            for (int level = 0; level < entries.length; level++) {
                entries[level] = (byte) tables[p][level];
            }
            lookups[p] = new Lookup().load(entries);
        }
        highDepthTables = tables(HIGH_DEPTH_SCALE);
        heat = new byte[2][format.width()];
        hottest = new byte[format.width()];
        row = new byte[format.width()];
        highDepthHeat = new short[2][format.width()];
        highDepthRow = new short[format.width()];
    }

    public boolean matches(Format otherFormat, Palette otherPalette) {
        return format.equals(otherFormat) && palette == otherPalette;
    }

    /** For each plane, the stored level for each stored heat, at so many times the 8-bit scale. */
    private short[][] tables(int scale) {
        ColourSpace colour = format.colour();
        List<MatrixRow> toYuv = colour.toYuv();
        List<MatrixRow> toRgb = colour.toRgb();
        short[][] tables = new short[3][256 * scale];
        double[] rgb = new double[3];
        for (int level = 0; level < 256 * scale; level++) {
            double share = ((double) level / scale - colour.black()) / (colour.white() - colour.black());
            for (int c = 0; c < 3; c++) {
                rgb[c] = palette.level(c, share);
            }
            for (int p = 0; p < 3; p++) {
                double stored =
                        format.layout() == Layout.RGB ? rgb[p] : toYuv.get(p).of(rgb[0], rgb[1], rgb[2]);
                tables[p][level] = (short) Math.clamp(Math.round(scale * stored), 0, 256 * scale - 1);
            }
            // The rounding of chroma must not light a channel that the palette leaves dark.
            for (int c = 0; c < 3 && format.layout() != Layout.RGB; c++) {
                MatrixRow channel = toRgb.get(c);
                double atNoLuma = channel.of(0, (double) tables[1][level] / scale, (double) tables[2][level] / scale);
                if (rgb[c] == 0) {
                    int brightest = (int) (scale * (0.25 - atNoLuma) / channel.first());
                    tables[0][level] = (short) Math.clamp(brightest, 0, tables[0][level]);
                }
            }
        }
        return tables;
    }

    public void apply(Frame frame) {
        HighDepthPlanes highDepth = frame.highDepth();
        int rowsPerChroma = 1 << format.layout().shiftY();
        for (int top = 0; top < format.height(); top += rowsPerChroma) {
            int rows = Math.min(rowsPerChroma, format.height() - top);
            applyToRows(frame, top, rows);
            if (highDepth != null) {
                applyToRows(highDepth, top, rows);
            }
        }
    }

    private void applyToRows(Frame frame, int top, int rows) {
        int width = format.width();
        for (int i = 0; i < rows; i++) {
            frame.plane(heatPlane).readRow(top + i, heat[i]);
            lookups[0].run(heat[i], row, width);
            frame.plane(0).writeRow(top + i, row);
        }
        byte[] shared = format.layout().shiftX() == 0 ? heat[0] : hottestOfBlocks(heat[0], heat[rows - 1]);
        for (int p = 1; p < lookups.length; p++) {
            Plane plane = frame.plane(p);
            lookups[p].run(shared, row, plane.width());
            plane.writeRow(top >> format.layout().shiftY(), row);
        }
    }

    private byte[] hottestOfBlocks(byte[] upper, byte[] lower) {
        for (int left = 0; left < upper.length; left += 2) {
            int right = Math.min(left + 1, upper.length - 1);
            hottest[left / 2] = (byte) Math.max(
                    Math.max(upper[left] & 0xFF, upper[right] & 0xFF),
                    Math.max(lower[left] & 0xFF, lower[right] & 0xFF));
        }
        return hottest;
    }

    private void applyToRows(HighDepthPlanes planes, int top, int rows) {
        int width = format.width();
        for (int i = 0; i < rows; i++) {
            planes.plane(heatPlane).readRow(top + i, highDepthHeat[i]);
            lookUp(0, highDepthHeat[i]);
            planes.plane(0).writeRow(top + i, highDepthRow);
        }
        short[] upper = highDepthHeat[0];
        short[] lower = highDepthHeat[rows - 1];
        for (int left = 0; left < width && format.layout().shiftX() == 1; left += 2) {
            int right = Math.min(left + 1, width - 1);
            upper[left / 2] =
                    (short) Math.max(Math.max(upper[left], upper[right]), Math.max(lower[left], lower[right]));
        }
        for (int p = 1; p < lookups.length; p++) {
            lookUp(p, upper);
            planes.plane(p).writeRow(top >> format.layout().shiftY(), highDepthRow);
        }
    }

    private void lookUp(int plane, short[] levels) {
        short[] table = highDepthTables[plane];
        int width = format.planeWidth(plane);
        for (int x = 0; x < width; x++) {
            highDepthRow[x] = table[Math.clamp(levels[x], 0, table.length - 1)];
        }
    }
}
