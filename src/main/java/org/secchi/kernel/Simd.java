package org.secchi.kernel;

import jdk.incubator.vector.VectorShape;

/**
 * Whether this JVM has vector kernels.
 *
 * <p>Each kernel is a class with a {@code run} method that works on one row. Its nested {@code Vectors} class does as
 * many whole vectors as fit, and its {@code scalar} twin does the rest: the tail, or the whole row until {@link WarmUp} has
 * had the vector loop compiled. On a JVM without the Vector API, {@code Vectors} is never loaded. Rows are heap arrays,
 * which stay in the first-level cache from one kernel to the next, and whose loops run twice as fast as a segment's.
 *
 * <p>Arithmetic takes a vector of bytes as 16-bit lanes, with an even pixel in the low byte and an odd one in the high
 * byte. Masks and shifts part and join them. Widening and narrowing would cross lanes, which is slow without AVX-512.
 *
 * <p>Two habits keep the JIT compiler from putting every vector on the heap, as it otherwise may, differently from run to
 * run. No vector is passed to a method of ours, which might not be inlined. And no method is called on a vector that a loop
 * carries round, whose exact class the compiler would have to guess: it is only ever an argument, and such a loop is a
 * do-while, so that what comes out of it is the last result.
 */
public final class Simd {
    public static final int BITS =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? Width.ofVectors() : 0;
    static final boolean ON = BITS >= 128;

    private Simd() {}

    /** Apart, so that a JVM without the Vector API never loads it. */
    private static final class Width {
        static int ofVectors() {
            return VectorShape.preferredShape().vectorBitSize();
        }
    }

    /** For people: "512-bit vectors" or "scalar code". */
    public static String describe() {
        return ON ? BITS + "-bit vectors" : "scalar code";
    }
}
