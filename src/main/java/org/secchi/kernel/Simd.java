package org.secchi.kernel;

/**
 * Whether the vector kernels run.
 *
 * <p>Each kernel is a class with a {@code run} method that works on one row. Its nested {@code Vectors} class does as
 * many whole vectors as fit, and its {@code scalar} twin does the rest: the tail, or the whole row on a JVM without the
 * Vector API, where {@code Vectors} is never loaded. Rows are heap arrays, which stay in the first-level cache from one
 * kernel to the next. The loops are small so that the JIT compiler inlines each whole and keeps vectors in registers.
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
