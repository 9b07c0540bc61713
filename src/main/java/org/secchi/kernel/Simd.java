package org.secchi.kernel;

import jdk.incubator.vector.VectorShape;

/**
 * Whether this JVM has vector kernels.
 *
 * <p>Each kernel is a class with a {@code run} method that works on one row. Its nested {@code Vectors} class does as
 * many whole vectors as fit, and its {@code scalar} method does the rest: the tail, or the whole row until {@link WarmUp} has
 * had the vector loop compiled. On a JVM without the Vector API, {@code Vectors} is never loaded. Rows are heap arrays,
 * which stay in the first-level cache from one kernel to the next, and whose loops run twice as fast as a segment's.
 *
 * <p>Arithmetic takes a vector of bytes as 16-bit lanes, with an even pixel in the low byte and an odd one in the high
 * byte. Masks and shifts separate and merge them. Widening and narrowing would cross lanes, which is slow without AVX-512.
 *
 * <p>Two rules keep the JIT compiler from putting every vector on the heap, as it otherwise may, differently from run to
 * run. No vector is passed to a method of ours, which might not be inlined. And no method is called on a loop-carried
 * vector, whose exact class the compiler would have to guess: it is only ever an argument, and such a loop is a
 * do-while, so that what comes out of it is the last result.
 */
public final class Simd {
    public static final int BITS =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && hasOptimizingCompiler()
                    ? Width.ofVectors()
                    : 0;
    static final boolean ON = BITS >= 128;

    private Simd() {}

    /** With {@code -Xint} or {@code -XX:TieredStopAtLevel=1}, no vector loop is ever compiled to vector instructions. */
    private static boolean hasOptimizingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("interpreted mode") && !mode.contains("emulated-client");
    }

    /** A class of its own, so that a JVM without the Vector API never loads it. */
    private static final class Width {
        static int ofVectors() {
            return VectorShape.preferredShape().vectorBitSize();
        }
    }

    /** For messages, such as "512-bit vectors" or "scalar code". */
    public static String describe() {
        if (!ON) {
            return "scalar code";
        }
        return BITS + "-bit vectors" + (WarmUp.hasLateKernels() ? " and some scalar code" : "");
    }
}
