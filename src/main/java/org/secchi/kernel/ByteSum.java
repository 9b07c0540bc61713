package org.secchi.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;

/** The sum of a run of levels, of which there may be up to 2^23. */
public final class ByteSum {
    private ByteSum() {}

    public static int run(byte[] levels, int count) {
        int end = Simd.ON ? BYTES.loopBound(count) : 0;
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
            for (int i = 0; i < end; i += BYTES.length()) {
                IntVector fours = ByteVector.fromArray(BYTES, levels, i).reinterpretAsInts();
                IntVector twos =
                        fours.and(0x00FF00FF).add(fours.lanewise(LSHR, 8).and(0x00FF00FF));
                sums = sums.add(twos.and(0xFFFF).add(twos.lanewise(LSHR, 16)));
            }
            return sums.reduceLanes(ADD);
        }
    }
}
