package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.UMAX;
import static jdk.incubator.vector.VectorOperators.UMIN;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Sends levels with sixteenths through a rising table, and interpolates between its entries, so a steep one makes no bands. */
public final class InterpolatedLookup {
    private static final int FRACTION = 4;

    private final DualLookup tables = new DualLookup();
    private final byte[] stepTable = new byte[256];
    private final byte[] steps;

    public InterpolatedLookup(int width) {
        steps = new byte[width];
    }

    /** Copies the table, which must never fall. */
    public void load(byte[] table) {
        for (int level = 0; level < 255; level++) {
            stepTable[level] = (byte) (table[level + 1] - table[level]);
        }
        tables.load(table, stepTable);
    }

    /** The table raises no pixel above its ceiling, and lowers none below its floor, which is as far above black as the
     * ceiling is below white. A pixel that is beyond them already goes no further. */
    public void run(byte[] levels, byte[] fractions, byte[] ceilings, byte[] out) {
        tables.run(levels, out, steps, steps.length);
        scalar(
                levels,
                fractions,
                ceilings,
                out,
                Kernel.INTERPOLATED_LOOKUP.isReady() ? Vectors.run(levels, fractions, steps, ceilings, out) : 0);
    }

    private void scalar(byte[] levels, byte[] fractions, byte[] ceilings, byte[] out, int from) {
        for (int x = from; x < steps.length; x++) {
            int result = (out[x] & 0xFF) + (((steps[x] & 0xFF) * fractions[x] + (1 << (FRACTION - 1))) >> FRACTION);
            int level = levels[x] & 0xFF;
            int ceiling = ceilings[x] & 0xFF;
            out[x] = (byte) Math.max(Math.min(result, Math.max(level, ceiling)), Math.min(level, 255 - ceiling));
        }
    }

    private static final class Vectors {
        static int run(byte[] levels, byte[] fractions, byte[] steps, byte[] ceilings, byte[] out) {
            int end = BYTES.loopBound(steps.length);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector step = ByteVector.fromArray(BYTES, steps, i).reinterpretAsShorts();
                ShortVector part = ByteVector.fromArray(BYTES, fractions, i).reinterpretAsShorts();
                ShortVector even = step.and((short) 0xFF)
                        .mul(part.and((short) 0xFF))
                        .add((short) (1 << (FRACTION - 1)))
                        .lanewise(LSHR, FRACTION);
                ShortVector odd = step.lanewise(LSHR, 8)
                        .mul(part.lanewise(LSHR, 8))
                        .add((short) (1 << (FRACTION - 1)))
                        .lanewise(LSHL, 8 - FRACTION)
                        .and((short) 0xFF00);
                ByteVector level = ByteVector.fromArray(BYTES, levels, i);
                ByteVector ceiling = ByteVector.fromArray(BYTES, ceilings, i);
                ByteVector.fromArray(BYTES, out, i)
                        .add(even.or(odd).reinterpretAsBytes())
                        .lanewise(UMIN, level.lanewise(UMAX, ceiling))
                        .lanewise(UMAX, level.lanewise(UMIN, ceiling.not()))
                        .intoArray(out, i);
            }
            return end;
        }
    }
}
