package org.secchi.kernel;

/**
 * Whether the vector kernels run.
 *
 * <p>Each kernel is a class with a {@code run} method that works on one row. Its nested {@code Vectors} class does as
 * many whole vectors as fit, and its {@code scalar} twin does the rest: the tail, or the whole row on a JVM without the
 * Vector API, where {@code Vectors} is never loaded. Rows are heap arrays, which stay in the first-level cache from one
 * kernel to the next.
 *
 * <p>The loops are small, and pass no vector to a method of ours, even where that would save a line. The JIT compiler
 * may decline to inline such a method, differently from run to run, and then puts every vector on the heap.
 */
public final class Simd {
    static final boolean ON =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && Lanes.BITS >= 128;

    private Simd() {}

    /** For people: "512-bit vectors" or "scalar code". */
    public static String describe() {
        return ON ? Lanes.BITS + "-bit vectors" : "scalar code";
    }
}
