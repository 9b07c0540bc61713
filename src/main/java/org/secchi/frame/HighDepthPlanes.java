package org.secchi.frame;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;

/** A frame's planes at their own depth, of 9 to 16 bits. */
public record HighDepthPlanes(int bits, List<Plane16> planes) {
    /** The depth of an enhanced frame whose input was deep. */
    public static final int ENHANCED_BITS = 10;

    /** On the Java heap, as in {@link Frame#allocate}. */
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
