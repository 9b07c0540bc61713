package org.secchi.kernel;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Deep;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;

/** Reads the rows of deep frames of one format and depth as 10-bit levels. An instance serves one thread. */
public final class DeepRows {
    private final List<Knees> plain;
    private final short[] levels;
    private final byte[] bytes;

    public DeepRows(Format format, int bits) {
        plain = IntStream.range(0, format.layout().planes())
                .mapToObj(plane -> Knees.plain(format, plane, bits))
                .toList();
        levels = new short[format.width()];
        bytes = new byte[format.width()];
    }

    /** The row through the window, or without one as it is. The array is overwritten by the next call. */
    public short[] read(Deep deep, @Nullable Knees window, int plane, int y) {
        deep.plane(plane).readRow(y, levels);
        if (window != null || deep.bits() != Deep.ENHANCED_BITS) {
            (window == null ? plain.get(plane) : window)
                    .run(levels, deep.plane(plane).width());
        }
        return levels;
    }

    /** Fills the 8-bit planes of a frame with the nearest levels. */
    public void reduce(Deep deep, @Nullable Knees window, Frame into) {
        for (int p = 0; p < deep.planes().size(); p++) {
            Plane plane = into.plane(p);
            for (int y = 0; y < plane.height(); y++) {
                Quarter.run(read(deep, window, p, y), Quarter.NEAREST, bytes, plane.width());
                plane.writeRow(y, bytes);
            }
        }
    }
}
