package org.secchi.kernel;

/** Doubles a row's width by writing each pixel twice. {@link Halve} undoes it exactly. */
public final class Repeat {
    private Repeat() {}

    /** Writes {@code width} pixels. */
    public static void run(byte[] in, byte[] out, int width) {
        scalar(in, out, Simd.ON ? Vectors.run(in, out, width) : 0, width);
    }

    static void scalar(byte[] in, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = in[i >> 1];
        }
    }

    private static final class Vectors {
        static int run(byte[] in, byte[] out, int width) {
            int end = Lanes.BYTES.loopBound(width);
            for (int i = 0; i < end; i += Lanes.BYTES.length()) {
                Lanes.widen(in, i >> 1).mul((short) 0x0101).reinterpretAsBytes().intoArray(out, i);
            }
            return end;
        }
    }
}
