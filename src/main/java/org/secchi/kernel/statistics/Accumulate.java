package org.secchi.kernel.statistics;

import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Adds a row to the sums of its columns. The sums have room for 128 rows. */
public final class Accumulate {
    private Accumulate() {}

    public static void run(byte[] row, short[] sums, int count) {
        scalar(row, sums, Kernel.ACCUMULATE.isReady() ? Vectors.run(row, sums, count) : 0, count);
    }

    public static void scalar(byte[] row, short[] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            sums[i] = (short) (sums[i] + (row[i] & 0xFF));
        }
    }

    private static final class Vectors {
        static int run(byte[] row, short[] sums, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level =
                        (ShortVector) ByteVector.fromArray(NARROW, row, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                ShortVector.fromArray(SHORTS, sums, i).add(level).intoArray(sums, i);
            }
            return end;
        }
    }
}
