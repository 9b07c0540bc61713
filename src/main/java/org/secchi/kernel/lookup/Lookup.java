package org.secchi.kernel.lookup;

import static org.secchi.kernel.Lanes.BYTES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import org.secchi.kernel.Kernel;
import org.secchi.kernel.Simd;

/**
 * Sends each level through a table of 256 bytes.
 *
 * <p>With 512-bit vectors the table is held in four registers and read by shuffles. Narrower vectors would need eight or
 * sixteen shuffles, and then a table of all pairs of levels is faster: it halves the scalar loop's reads. Neighbours are
 * alike, so little of that table is in use, and it stays in the cache.
 */
public final class Lookup {
    static final boolean IN_REGISTERS = Simd.BITS == 512;
    static final VarHandle PAIR = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] table = new byte[256];
    private final char[] pairs = new char[IN_REGISTERS ? 0 : 1 << 16];
    private final char[] lows = new char[256];

    /** Copies the table. */
    public Lookup load(byte[] entries) {
        System.arraycopy(entries, 0, table, 0, 256);
        for (int level = 0; level < 256; level++) {
            lows[level] = (char) (table[level] & 0xFF);
        }
        for (int first = 0; first < pairs.length; first += 256) {
            int high = lows[first >> 8] << 8;
            System.arraycopy(lows, 0, pairs, first, 256);
            for (int i = first; i < first + 256; i++) {
                pairs[i] |= (char) high;
            }
        }
        return this;
    }

    public void run(byte[] in, byte[] out, int count) {
        int done = !IN_REGISTERS
                ? inPairs(in, out, count)
                : Kernel.LOOKUP.isReady() ? Vectors.run(table, in, out, count) : 0;
        scalar(table, in, out, done, count);
    }

    public static void scalar(byte[] table, byte[] in, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = table[in[i] & 0xFF];
        }
    }

    private int inPairs(byte[] in, byte[] out, int count) {
        char[] both = pairs;
        int end = count & ~1;
        for (int i = 0; i < end; i += 2) {
            PAIR.set(out, i, both[(char) PAIR.get(in, i)]);
        }
        return end;
    }

    /** One shuffle reads two registers, which is half the table. A level's top bit picks the half. */
    private static final class Vectors {
        static int run(byte[] table, byte[] in, byte[] out, int count) {
            ByteVector first = ByteVector.fromArray(BYTES, table, 0);
            ByteVector second = ByteVector.fromArray(BYTES, table, 64);
            ByteVector third = ByteVector.fromArray(BYTES, table, 128);
            ByteVector fourth = ByteVector.fromArray(BYTES, table, 192);
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                ByteVector level = ByteVector.fromArray(BYTES, in, i);
                level.selectFrom(first, second)
                        .blend(level.selectFrom(third, fourth), level.lt((byte) 0))
                        .intoArray(out, i);
            }
            return end;
        }
    }
}
