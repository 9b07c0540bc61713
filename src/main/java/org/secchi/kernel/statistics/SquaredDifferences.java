package org.secchi.kernel.statistics;

import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Sums the squared differences between two pictures down each column of a band of rows. */
public final class SquaredDifferences {
    /** The sums fit 16 bits for so many rows of samples up to this size, of either sign. */
    public static final int MOST_ROWS = 16;

    public static final int GREATEST = 22;

    private SquaredDifferences() {}

    /** The bands start at {@code oneAt} and {@code otherAt}, and have at least one row. */
    public static void run(
            short[] one, int oneAt, short[] other, int otherAt, int stride, int rows, short[] sums, int count) {
        boolean vectors = Kernel.SQUARED_DIFFERENCES.isReady();
        int done = vectors ? Vectors.run(one, oneAt, other, otherAt, stride, rows, sums, count) : 0;
        scalar(one, oneAt, other, otherAt, stride, rows, sums, done, count);
    }

    public static void scalar(
            short[] one, int oneAt, short[] other, int otherAt, int stride, int rows, short[] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            int sum = 0;
            for (int at = i; at < i + rows * stride; at += stride) {
                int difference = one[oneAt + at] - other[otherAt + at];
                sum += difference * difference;
            }
            sums[i] = (short) sum;
        }
    }

    private static final class Vectors {
        static int run(
                short[] one, int oneAt, short[] other, int otherAt, int stride, int rows, short[] sums, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector sum = ShortVector.zero(SHORTS);
                int row = 0;
                do {
                    int at = i + row * stride;
                    ShortVector difference = ShortVector.fromArray(SHORTS, one, oneAt + at)
                            .sub(ShortVector.fromArray(SHORTS, other, otherAt + at));
                    sum = difference.mul(difference).add(sum);
                } while (++row < rows);
                sum.intoArray(sums, i);
            }
            return end;
        }
    }
}
