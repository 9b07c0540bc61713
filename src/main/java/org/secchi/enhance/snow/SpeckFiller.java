package org.secchi.enhance.snow;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.kernel.morphology.BoundedFill;
import org.secchi.kernel.morphology.SaturatingBytes;
import org.secchi.motion.Shift;

/** Replaces the specks by what the last output showed in their place, so that texture and colour go on behind them. */
final class SpeckFiller {
    private final Layout layout;
    private final MapSizes sizes;
    private final byte[] row;
    private final byte[] earlier;
    private final byte[] low;
    private final byte[] high;

    /** The last output's planes, which the next one replaces row by row. */
    private final byte[][] last;

    SpeckFiller(Format format, MapSizes sizes) {
        this.sizes = sizes;
        layout = format.layout();
        row = Resampler.newRow(format.width());
        earlier = row.clone();
        low = row.clone();
        high = row.clone();
        last = new byte[layout.planes()][];
        for (int p = 0; p < last.length; p++) {
            last[p] = new byte[format.planeWidth(p) * format.planeHeight(p)];
        }
    }

    /** Passes a frame on unchanged, and remembers it. */
    void copy(Frame in, Frame out) {
        for (int p = 0; p < last.length; p++) {
            for (int y = 0; y < in.plane(p).height(); y++) {
                in.plane(p).readRow(y, last[p], y * in.plane(p).width());
            }
        }
        in.copyTo(out);
    }

    void fill(Frame in, SpeckFinder specks, Shift shift, Frame out) {
        // Red and blue follow green, so that comes first.
        for (int i = 0; i < last.length; i++) {
            fillPlane(in, (layout.detailPlane() + i) % last.length, specks, shift, out);
        }
    }

    private void fillPlane(Frame in, int p, SpeckFinder specks, Shift shift, Frame out) {
        Plane plane = in.plane(p);
        int width = plane.width();
        int whole = Resampler.inWholeVectors(width);
        int shiftX = p == 0 ? 0 : layout.shiftX();
        int shiftY = p == 0 ? 0 : layout.shiftY();
        int dx = (int) Math.round(shift.x() / (1 << shiftX));
        int dy = (int) Math.round(shift.y() / (1 << shiftY));
        int boundsRow = -1;
        for (int i = 0; i < plane.height(); i++) {
            // In this order, each row of the last output is read before it is replaced.
            int y = dy > 0 ? plane.height() - 1 - i : i;
            plane.readRow(y, row);
            readEarlier(p, plane, y - dy, dx);
            int mapRow = (y << shiftY) >> sizes.halvings;
            if (p == layout.detailPlane()) {
                if (mapRow != boundsRow) {
                    sizes.resampler.readResized(specks.low, mapRow, sizes.halvings, width, low);
                    sizes.resampler.readResized(specks.high, mapRow, sizes.halvings, width, high);
                }
                BoundedFill.darken(row, earlier, low, high, whole);
            } else if (layout == Layout.RGB) {
                // Losing what green lost is right for white light. Only the tint comes from the past.
                in.plane(1).readRow(y, high);
                out.plane(1).readRow(y, low);
                SaturatingBytes.subtract(high, low, low, 0, whole);
                SaturatingBytes.subtract(row, low, row, 0, whole);
                BoundedFill.approach(row, earlier, low, whole);
            } else {
                if (mapRow != boundsRow) {
                    sizes.resampler.readResized(specks.depth, mapRow, sizes.halvings - shiftX, width, low);
                }
                BoundedFill.approach(row, earlier, low, whole);
            }
            boundsRow = mapRow;
            out.plane(p).writeRow(y, row);
            System.arraycopy(row, 0, last[p], y * width, width);
        }
    }

    /** Reads a row of the last output, moved to the right. What that did not show is taken from the row in hand. */
    private void readEarlier(int p, Plane size, int y, int dx) {
        int width = size.width();
        int shown = y < 0 || y >= size.height() ? 0 : Math.max(0, width - Math.abs(dx));
        int uncovered = dx > 0 ? 0 : shown;
        System.arraycopy(row, uncovered, earlier, uncovered, width - shown);
        if (shown > 0) {
            System.arraycopy(last[p], y * width + Math.max(0, -dx), earlier, Math.max(0, dx), shown);
        }
    }
}
