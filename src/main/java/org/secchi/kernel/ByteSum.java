package org.secchi.kernel;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The sum of a run of levels, of which there may be up to 2^23. */
public final class ByteSum {
    private ByteSum() {}

    public static int run(byte[] levels, int count) {
        int end = Simd.ON ? Lanes.BYTES.loopBound(count) : 0;
        return (end > 0 ? Vectors.run(levels, end) : 0) + scalar(levels, end, count);
    }

    static int scalar(byte[] levels, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += levels[i] & 0xFF;
        }
        return sum;
    }

    private static final class Vectors {
        static int run(byte[] levels, int end) {
            IntVector sums = IntVector.zero(IntVector.SPECIES_PREFERRED);
            for (int i = 0; i < end; i += Lanes.BYTES.length()) {
                IntVector pairs = Lanes.sumOfPairs(levels, i).reinterpretAsInts();
                sums = sums.add(pairs.and(0xFFFF)).add(pairs.lanewise(VectorOperators.LSHR, 16));
            }
            return sums.reduceLanes(VectorOperators.ADD);
        }
    }
}
