package org.secchi.frame;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;

/** A frame's planes at their own bit depth, from 9 to 16. */
public record HighDepthPlanes(int bits, List<Plane16> planes) {
    /** The bit depth of an enhanced frame whose input had more than 8 bits. */
    public static final int ENHANCED_BITS = 10;

    /** Allocates the planes on the Java heap, as {@link Frame#allocate} does. */
    public static HighDepthPlanes allocate(Format format, int bits) {
        return new HighDepthPlanes(
                bits,
                IntStream.range(0, format.layout().planes())
                        .mapToObj(p -> {
                            int width = format.planeWidth(p);
                            int height = format.planeHeight(p);
                            return new Plane16(
                                    MemorySegment.ofArray(new byte[Math.multiplyExact(2 * width, height)]),
                                    width,
                                    height,
                                    2 * width);
                        })
                        .toList());
    }

    public Plane16 plane(int index) {
        return planes.get(index);
    }

    public int greatest() {
        return (1 << bits) - 1;
    }
}
