package org.secchi.kernel.statistics;

import static jdk.incubator.vector.VectorOperators.UMAX;
import static jdk.incubator.vector.VectorOperators.UMIN;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import org.secchi.kernel.Kernel;

/** For each pixel, the largest difference between two levels a span apart, among several pairs from that pixel on. */
public final class LargestStep {
    private LargestStep() {}

    /** The steps start {@code pitch} apart, and all must lie in the row. There is at least one. */
    public static void run(byte[] row, int span, int pitch, int steps, byte[] out, int count) {
        scalar(
                row,
                span,
                pitch,
                steps,
                out,
                Kernel.LARGEST_STEP.isReady() ? Vectors.run(row, span, pitch, steps, out, count) : 0,
                count);
    }

    public static void scalar(byte[] row, int span, int pitch, int steps, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) greatest(row, span, pitch, i, i + steps * pitch);
        }
    }

    /** The same for one run of steps, which start before {@code end}. */
    public static int greatest(byte[] row, int span, int pitch, int start, int end) {
        int greatest = 0;
        for (int x = start; x < end; x += pitch) {
            greatest = Math.max(greatest, Math.abs((row[x + span] & 0xFF) - (row[x] & 0xFF)));
        }
        return greatest;
    }

    private static final class Vectors {
        static int run(byte[] row, int span, int pitch, int steps, byte[] out, int count) {
            if (count < BYTES.length()) {
                return 0;
            }
            for (int next = 0; next < count; next += BYTES.length()) {
                // A scalar tail would cost more than all the rest. The last vector overlaps instead.
                int i = Math.min(next, count - BYTES.length());
                ByteVector greatest = ByteVector.zero(BYTES);
                int step = 0;
                do {
                    ByteVector before = ByteVector.fromArray(BYTES, row, i + step * pitch);
                    ByteVector after = ByteVector.fromArray(BYTES, row, i + step * pitch + span);
                    greatest = before.lanewise(UMAX, after)
                            .sub(before.lanewise(UMIN, after))
                            .lanewise(UMAX, greatest);
                } while (++step < steps);
                greatest.intoArray(out, i);
            }
            return count;
        }
    }
}
