package org.secchi.enhance.grade;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.kernel.lookup.Blend;

/** Weakens an enhanced frame by blending it with its input. */
public final class StrengthBlend {
    private final byte[] original;
    private final byte[] enhanced;

    public StrengthBlend(Format format) {
        original = new byte[format.width()];
        enhanced = new byte[format.width()];
    }

    public void blend(Frame in, Frame out, double strength) {
        int weight = (int) Math.round(strength * Blend.ONE);
        for (int p = 0; p < in.planes().size(); p++) {
            Plane plane = out.plane(p);
            for (int y = 0; y < plane.height(); y++) {
                in.plane(p).readRow(y, original);
                plane.readRow(y, enhanced);
                Blend.run(original, enhanced, weight, enhanced, plane.width());
                plane.writeRow(y, enhanced);
            }
        }
    }
}
