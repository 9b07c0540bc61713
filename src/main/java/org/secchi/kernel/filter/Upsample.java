package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Doubles a row's width by writing each pixel twice. {@link Downsample} undoes it exactly. */
public final class Upsample {
    private Upsample() {}

    /** Writes {@code width} pixels. */
    public static void run(byte[] in, byte[] out, int width) {
        scalar(in, out, Kernel.UPSAMPLE.isReady() ? Vectors.run(in, out, width) : 0, width);
    }

    public static void scalar(byte[] in, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = in[i >> 1];
        }
    }

    private static final class Vectors {
        static int run(byte[] in, byte[] out, int width) {
            int end = BYTES.loopBound(width);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector level =
                        (ShortVector) ByteVector.fromArray(NARROW, in, i >> 1).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                level.mul((short) 0x0101).reinterpretAsBytes().intoArray(out, i);
            }
            return end;
        }
    }
}
