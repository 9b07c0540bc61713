package org.secchi.kernel.colour;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Plane;
import org.secchi.kernel.lookup.PiecewiseLinear;
import org.secchi.kernel.lookup.TenToEightBits;

/** Reads the rows of high-bit-depth frames of one format and depth as 10-bit levels. An instance serves one thread. */
public final class HighDepthRows {
    private final List<PiecewiseLinear> plain;
    private final short[] levels;
    private final byte[] bytes;

    public HighDepthRows(Format format, int bits) {
        plain = IntStream.range(0, format.layout().planes())
                .mapToObj(plane -> PiecewiseLinear.plain(format, plane, bits))
                .toList();
        levels = new short[format.width()];
        bytes = new byte[format.width()];
    }

    /** The row, mapped through the window if there is one. The array is overwritten by the next call. */
    public short[] read(HighDepthPlanes highDepth, @Nullable PiecewiseLinear window, int plane, int y) {
        highDepth.plane(plane).readRow(y, levels);
        if (window != null || highDepth.bits() != HighDepthPlanes.ENHANCED_BITS) {
            (window == null ? plain.get(plane) : window)
                    .run(levels, highDepth.plane(plane).width());
        }
        return levels;
    }

    /** Fills the 8-bit planes of a frame with the nearest levels. */
    public void reduce(HighDepthPlanes highDepth, @Nullable PiecewiseLinear window, Frame into) {
        for (int p = 0; p < highDepth.planes().size(); p++) {
            Plane plane = into.plane(p);
            for (int y = 0; y < plane.height(); y++) {
                TenToEightBits.run(read(highDepth, window, p, y), TenToEightBits.NEAREST, bytes, plane.width());
                plane.writeRow(y, bytes);
            }
        }
    }
}
