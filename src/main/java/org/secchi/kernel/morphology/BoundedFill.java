package org.secchi.kernel.morphology;

import static jdk.incubator.vector.VectorOperators.SUADD;
import static jdk.incubator.vector.VectorOperators.SUSUB;
import static jdk.incubator.vector.VectorOperators.UMAX;
import static jdk.incubator.vector.VectorOperators.UMIN;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import org.secchi.kernel.Kernel;

/** Replaces the pixels of a row, in place, by those of an earlier picture, as far as bounds for each pixel allow. */
public final class BoundedFill {
    private BoundedFill() {}

    /** Darkens each pixel to the earlier one, which is first brought between {@code low} and {@code high}. */
    public static void darken(byte[] row, byte[] earlier, byte[] low, byte[] high, int width) {
        int done = Kernel.BOUNDED_FILL.isReady() ? Vectors.darken(row, earlier, low, high, width) : 0;
        scalarDarken(row, earlier, low, high, done, width);
    }

    public static void scalarDarken(byte[] row, byte[] earlier, byte[] low, byte[] high, int from, int to) {
        for (int i = from; i < to; i++) {
            int fill = Math.max(low[i] & 0xFF, Math.min(earlier[i] & 0xFF, high[i] & 0xFF));
            row[i] = (byte) Math.min(row[i] & 0xFF, fill);
        }
    }

    /** Moves each pixel towards the earlier one by at most {@code reach}. */
    public static void approach(byte[] row, byte[] earlier, byte[] reach, int width) {
        int done = Kernel.BOUNDED_FILL.isReady() ? Vectors.approach(row, earlier, reach, width) : 0;
        scalarApproach(row, earlier, reach, done, width);
    }

    public static void scalarApproach(byte[] row, byte[] earlier, byte[] reach, int from, int to) {
        for (int i = from; i < to; i++) {
            int level = row[i] & 0xFF;
            int most = reach[i] & 0xFF;
            row[i] = (byte) Math.max(level - most, Math.min(level + most, earlier[i] & 0xFF));
        }
    }

    private static final class Vectors {
        static int darken(byte[] row, byte[] earlier, byte[] low, byte[] high, int width) {
            int end = BYTES.loopBound(width);
            for (int i = 0; i < end; i += BYTES.length()) {
                ByteVector.fromArray(BYTES, earlier, i)
                        .lanewise(UMIN, ByteVector.fromArray(BYTES, high, i))
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, low, i))
                        .lanewise(UMIN, ByteVector.fromArray(BYTES, row, i))
                        .intoArray(row, i);
            }
            return end;
        }

        static int approach(byte[] row, byte[] earlier, byte[] reach, int width) {
            int end = BYTES.loopBound(width);
            for (int i = 0; i < end; i += BYTES.length()) {
                ByteVector level = ByteVector.fromArray(BYTES, row, i);
                ByteVector most = ByteVector.fromArray(BYTES, reach, i);
                ByteVector.fromArray(BYTES, earlier, i)
                        .lanewise(UMIN, level.lanewise(SUADD, most))
                        .lanewise(UMAX, level.lanewise(SUSUB, most))
                        .intoArray(row, i);
            }
            return end;
        }
    }
}
