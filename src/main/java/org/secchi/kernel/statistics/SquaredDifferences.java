package org.secchi.kernel.statistics;

import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * Compares a band of rows of one picture with a shifted band of another. Down each column it sums the squared differences,
 * and the squares of both pictures, which is what the differences of unrelated pictures would come to.
 */
public final class SquaredDifferences {
    /** The sums fit 16 bits for so many rows of samples up to this size, of either sign. */
    public static final int MOST_ROWS = 16;

    public static final int GREATEST = 22;

    private final short[] differences;
    private final short[] energies;
    private int first;
    private int stride;
    private int rows;
    private int columns;

    public SquaredDifferences(int mostColumns) {
        differences = new short[mostColumns];
        energies = new short[mostColumns];
    }

    /** Chooses a band of at least one row in the later picture. */
    public void select(int firstIndex, int rowStride, int rowCount, int columnCount) {
        first = firstIndex;
        stride = rowStride;
        rows = rowCount;
        columns = columnCount;
    }

    /**
     * Compares the chosen band.
     *
     * @param shift how much lower the indices in the earlier picture are
     * @param mask a sample counts if this is −1, not 0, both at its index and {@code maskShift} lower
     */
    public void run(short[] earlier, short[] later, int shift, short[] mask, int maskShift) {
        int done = Kernel.SQUARED_DIFFERENCES.isReady() ? Vectors.run(this, earlier, later, shift, mask, maskShift) : 0;
        scalar(earlier, later, shift, mask, maskShift, done);
    }

    public void scalar(short[] earlier, short[] later, int shift, short[] mask, int maskShift, int from) {
        for (int i = from; i < columns; i++) {
            int difference = 0;
            int energy = 0;
            for (int row = 0; row < rows; row++) {
                int at = first + row * stride + i;
                int counts = mask[at] & mask[at - maskShift];
                int one = later[at] & counts;
                int other = earlier[at - shift] & counts;
                difference += (one - other) * (one - other);
                energy += one * one + other * other;
            }
            differences[i] = (short) difference;
            energies[i] = (short) energy;
        }
    }

    /** The sum over these columns of the last band. */
    public int difference(int from, int to) {
        return sum(differences, from, to);
    }

    public int energy(int from, int to) {
        return sum(energies, from, to);
    }

    private static int sum(short[] sums, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += sums[i];
        }
        return sum;
    }

    private static final class Vectors {
        static int run(
                SquaredDifferences band, short[] earlier, short[] later, int shift, short[] mask, int maskShift) {
            int end = SHORTS.loopBound(band.columns);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector differenceSum = ShortVector.zero(SHORTS);
                ShortVector energySum = ShortVector.zero(SHORTS);
                int row = 0;
                do {
                    int at = band.first + row * band.stride + i;
                    ShortVector counts = ShortVector.fromArray(SHORTS, mask, at)
                            .and(ShortVector.fromArray(SHORTS, mask, at - maskShift));
                    ShortVector one = ShortVector.fromArray(SHORTS, later, at).and(counts);
                    ShortVector other =
                            ShortVector.fromArray(SHORTS, earlier, at - shift).and(counts);
                    ShortVector difference = one.sub(other);
                    differenceSum = difference.mul(difference).add(differenceSum);
                    energySum = one.mul(one).add(other.mul(other)).add(energySum);
                } while (++row < band.rows);
                differenceSum.intoArray(band.differences, i);
                energySum.intoArray(band.energies, i);
            }
            return end;
        }
    }
}
