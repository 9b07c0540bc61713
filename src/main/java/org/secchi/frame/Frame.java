package org.secchi.frame;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A picture as 8-bit planes. Its pixels are either on the Java heap, or lent by a native frame for the length of a
 * {@link Lease}.
 *
 * @param highDepth the same picture at its own bit depth, where that is more than 8 bits
 */
public record Frame(
        Format format, List<Plane> planes, @Nullable HighDepthPlanes highDepth) {
    public Frame(Format format, List<Plane> planes) {
        this(format, planes, null);
    }

    /** A black frame on the Java heap, which needs no closing. */
    public static Frame allocate(Format format) {
        List<Plane> planes = new ArrayList<>();
        for (int i = 0; i < format.layout().planes(); i++) {
            int width = format.planeWidth(i);
            int height = format.planeHeight(i);
            planes.add(new Plane(
                    MemorySegment.ofArray(new byte[Math.multiplyExact(width, height)]), width, height, width));
        }
        return new Frame(format, List.copyOf(planes));
    }

    public Plane plane(int index) {
        return planes.get(index);
    }

    /** The stored luma, or for RGB, grey. */
    public int luma(int x, int y) {
        return format.layout() == Layout.RGB
                ? Grey.of(plane(0).get(x, y), plane(1).get(x, y), plane(2).get(x, y))
                : plane(0).get(x, y);
    }

    /** Copies the 8-bit planes. */
    public void copyTo(Frame target) {
        for (int i = 0; i < planes.size(); i++) {
            plane(i).copyTo(target.plane(i));
        }
    }

    /** Makes a YUV frame grey, at both its depths. */
    public void clearChroma() {
        for (int p = 1; p < planes.size(); p++) {
            plane(p).data().fill((byte) 128);
            if (highDepth != null) {
                highDepth.plane(p).fill(1 << (highDepth.bits() - 1));
            }
        }
    }

    /** Whether every pixel has the same colour. */
    public boolean isFlat() {
        for (int i = 0; i < planes.size(); i++) {
            if (!plane(i).isFlat()) {
                return false;
            }
        }
        return true;
    }
}
