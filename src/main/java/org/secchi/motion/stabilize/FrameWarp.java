package org.secchi.motion.stabilize;

import org.jspecify.annotations.Nullable;
import org.secchi.frame.Affine;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.kernel.colour.HighDepthRows;
import org.secchi.kernel.warp.PlaneWarp;

/** Draws a {@link Viewport} of a frame. It keeps its buffers while the format stays the same. An instance serves one thread. */
public final class FrameWarp {
    private record Planes(
            Format format,
            int bits,
            PlaneWarp luma,
            PlaneWarp chroma,
            @Nullable HighDepthRows rows) {}

    private @Nullable Planes planes;

    /** The output has the input's format. If both have high-depth planes, those are of the same depth, and are warped. */
    public void run(Frame in, Viewport viewport, Frame out) {
        HighDepthPlanes from = in.highDepth();
        HighDepthPlanes to = out.highDepth();
        Planes warps = planesFor(in.format(), from == null || to == null ? 8 : from.bits());
        Affine luma = viewport.toCamera();
        for (int p = 0; p < in.planes().size(); p++) {
            PlaneWarp warp = p == 0 ? warps.luma : warps.chroma;
            Affine map = p == 0 ? luma : luma.forChroma(in.format().layout());
            if (from == null || to == null) {
                warp.run(in.plane(p), map, out.plane(p));
            } else {
                warp.run(from.plane(p), from.bits(), map, to.plane(p), warps.rows == null ? out.plane(p) : null);
            }
        }
        if (to != null && warps.rows != null) {
            warps.rows.reduce(to, null, out);
        }
    }

    private Planes planesFor(Format format, int bits) {
        if (planes == null || planes.bits != bits || !planes.format.equals(format)) {
            PlaneWarp luma = new PlaneWarp(format.width(), format.height());
            PlaneWarp chroma =
                    format.layout().shiftX() == 0 ? luma : new PlaneWarp(format.planeWidth(1), format.planeHeight(1));
            planes = new Planes(
                    format, bits, luma, chroma, bits != 8 && bits != 10 ? new HighDepthRows(format, bits) : null);
        }
        return planes;
    }
}
