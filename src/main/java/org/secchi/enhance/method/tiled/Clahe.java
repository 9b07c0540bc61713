package org.secchi.enhance.method.tiled;

import java.util.List;
import java.util.stream.Stream;
import org.secchi.enhance.analysis.LiveGuard;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.grade.LumaRows;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;

/**
 * Contrast-limited adaptive equalization (Zuiderveld 1994) on luma, as OpenCV does it: a clipped equalization for each
 * of 8x8 tiles, blended between their centres. It evens out a lamp's fall-off, and brings out the noise in flat water.
 */
public final class Clahe implements Grade {
    private static final int TILES = 8;
    private static final int SAMPLES = 400_000;

    private final double clip;
    private final Format format;
    private final boolean exact;
    private final LumaRows rows;
    private final LiveGuard guard;
    private final List<Histogram> tiles =
            Stream.generate(() -> new Histogram(256)).limit(TILES).toList();
    private final float[][] curves = new float[TILES * TILES][256];
    private final List<Part> parts = Stream.of(curves).map(Part::curve).toList();
    private final byte[] row;

    /** Each tile's table. {@code blended} holds them interpolated vertically for the current row of pixels. */
    private final float[] tables = new float[TILES * TILES * 256];

    private final float[] blended = new float[(TILES + 1) * 256];

    /** For each column of pixels, the tile to its left and the share of the one to its right. */
    private final int[] leftTiles;

    private final float[] rightShares;
    private int top;
    private int tileHeight;

    /** The clip is the highest count of a tile's histogram, as a multiple of the mean count. */
    public Clahe(double clip, Format format, MethodForm form) {
        this.clip = clip;
        this.format = format;
        exact = form.exact();
        rows = LumaRows.fullRange(format);
        guard = new LiveGuard(format, form.maxGain());
        row = new byte[format.width()];
        leftTiles = new int[format.width()];
        rightShares = new float[format.width()];
    }

    /** The tiles cover the region, and the outer ones also apply beyond it. */
    @Override
    public void fit(Frame frame, Region region) {
        guard.measure(frame, region);
        // OpenCV pads both dimensions when either is not a multiple of the tile count.
        int padding = region.width() % TILES == 0 && region.height() % TILES == 0 ? 0 : 1;
        int tileWidth = region.width() / TILES + padding;
        tileHeight = region.height() / TILES + padding;
        top = region.y();
        for (int down = 0; down < TILES; down++) {
            countRowOfTiles(frame, region, down, tileWidth);
            for (int across = 0; across < TILES; across++) {
                clipped(tiles.get(across)).equalize(guard.limit(), curves[down * TILES + across]);
            }
        }
        for (int x = 0; x < format.width(); x++) {
            float position = position(x - region.x(), tileWidth);
            leftTiles[x] = 256 * (int) position;
            rightShares[x] = position - (int) position;
        }
    }

    private void countRowOfTiles(Frame frame, Region region, int down, int tileWidth) {
        tiles.forEach(Histogram::clear);
        int pitch = exact ? 1 : region.pitchFor(SAMPLES);
        for (int line = down * tileHeight; line < (down + 1) * tileHeight; line += pitch) {
            int y = region.y() + reflect(line, region.height());
            rows.read(frame, y, row);
            int guardRow = guard.row(y);
            for (int column = Levels.stagger(y, pitch); column < TILES * tileWidth; column += pitch) {
                int x = region.x() + reflect(column, region.width());
                tiles.get(column / tileWidth).add(row[x] & 0xFF, guard.hides(guardRow, x) ? 0 : 1);
            }
        }
    }

    /** OpenCV's border, which does not repeat the last pixel. */
    private static int reflect(int index, int size) {
        if (index < size) {
            return index;
        }
        int period = Math.max(1, 2 * size - 2);
        return Math.min(index % period, period - index % period);
    }

    /** Clips the histogram and redistributes the excess, in the exact form by whole counts as in OpenCV. */
    private Band clipped(Histogram tile) {
        double plateau = clip * tile.total() / 256;
        Band band = tile.whole().clip(exact ? Math.max(1, Math.floor(plateau)) : plateau);
        double excess = tile.total() - band.total();
        double each = exact ? Math.floor(excess / 256) : excess / 256;
        for (int level = 0; level < 256; level++) {
            band.add(level, each);
        }
        int rest = (int) Math.round(excess - 256 * each);
        for (int i = 0; i < rest; i++) {
            band.add(i * (256 / rest), 1);
        }
        return band;
    }

    /** A pixel's position in tiles, clamped between the centres of the first and the last. */
    private static float position(int pixel, int tileSide) {
        return Math.clamp((float) pixel / tileSide - 0.5f, 0, TILES - 1);
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        for (int y = 0; y < format.height(); y++) {
            rows.read(in, y, row);
            equalizeRow(y, row);
            rows.write(in, out, y, row);
        }
    }

    /** Equalizes one row of full-range luma in place. Rows must come in order from the top. */
    void equalizeRow(int y, byte[] luma) {
        for (int i = 0; y == 0 && i < tables.length; i++) {
            tables[i] = Levels.round(curves[i / 256][i % 256]);
        }
        float position = position(y - top, tileHeight);
        int upper = TILES * 256 * (int) position;
        int lower = Math.min((int) position + 1, TILES - 1) * TILES * 256;
        float lowerShare = position - (int) position;
        for (int i = 0; i < TILES * 256; i++) {
            blended[i] = tables[upper + i] + lowerShare * (tables[lower + i] - tables[upper + i]);
        }
        for (int x = 0; x < format.width(); x++) {
            int left = leftTiles[x] + (luma[x] & 0xFF);
            luma[x] = (byte) (int) (blended[left] + rightShares[x] * (blended[left + 256] - blended[left]) + 0.5f);
        }
    }

    double limit() {
        return guard.limit();
    }
}
