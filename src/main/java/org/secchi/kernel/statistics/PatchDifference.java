package org.secchi.kernel.statistics;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** The sum of squared differences between two patches, of samples up to {@link SquaredDifferences#GREATEST} in size. */
public final class PatchDifference {
    public static final int WIDTH = 32;

    /** A column's sum fits 16 bits without a sign for so many rows. */
    public static final int MOST_ROWS = 32;

    private PatchDifference() {}

    /** Each patch is given by its first index. It has at least one row. */
    public static int run(short[] one, int oneAt, short[] other, int otherAt, int stride, int rows) {
        return Kernel.PATCH_DIFFERENCE.isReady() && Vectors.FIT
                ? Vectors.run(one, oneAt, other, otherAt, stride, rows)
                : scalar(one, oneAt, other, otherAt, stride, rows);
    }

    public static int scalar(short[] one, int oneAt, short[] other, int otherAt, int stride, int rows) {
        int sum = 0;
        for (int row = 0; row < rows; row++) {
            for (int i = row * stride; i < row * stride + WIDTH; i++) {
                int difference = one[oneAt + i] - other[otherAt + i];
                sum += difference * difference;
            }
        }
        return sum;
    }

    private static final class Vectors {
        static final boolean FIT = WIDTH % SHORTS.length() == 0;

        static int run(short[] one, int oneAt, short[] other, int otherAt, int stride, int rows) {
            int total = 0;
            for (int column = 0; column < WIDTH; column += SHORTS.length()) {
                ShortVector sums = ShortVector.zero(SHORTS);
                int row = 0;
                do {
                    int i = row * stride + column;
                    ShortVector difference = ShortVector.fromArray(SHORTS, one, oneAt + i)
                            .sub(ShortVector.fromArray(SHORTS, other, otherAt + i));
                    sums = difference.mul(difference).add(sums);
                } while (++row < rows);
                IntVector pairs = sums.reinterpretAsInts();
                total += pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).reduceLanes(ADD);
            }
            return total;
        }
    }
}
