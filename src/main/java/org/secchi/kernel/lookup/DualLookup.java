package org.secchi.kernel.lookup;

import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.lookup.Lookup.IN_REGISTERS;
import static org.secchi.kernel.lookup.Lookup.PAIR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import org.secchi.kernel.Kernel;

/** Sends each level through two tables. It has {@link Lookup}'s two forms, and in either reads a level only once. */
public final class DualLookup {
    private final byte[] one = new byte[256];
    private final byte[] other = new byte[256];

    /** For each pair of levels, one table's two results, and above them the other's. */
    private final int[] pairs = new int[IN_REGISTERS ? 0 : 1 << 16];

    private final int[] lows = new int[256];

    /** Copies the tables. */
    public void load(byte[] first, byte[] second) {
        System.arraycopy(first, 0, one, 0, 256);
        System.arraycopy(second, 0, other, 0, 256);
        for (int level = 0; level < 256; level++) {
            lows[level] = (one[level] & 0xFF) | (other[level] & 0xFF) << 16;
        }
        for (int start = 0; start < pairs.length; start += 256) {
            int high = lows[start >> 8] << 8;
            System.arraycopy(lows, 0, pairs, start, 256);
            for (int i = start; i < start + 256; i++) {
                pairs[i] |= high;
            }
        }
    }

    /** Neither result may be {@code in}. */
    public void run(byte[] in, byte[] first, byte[] second, int count) {
        int done = !IN_REGISTERS
                ? inPairs(in, first, second, count)
                : Kernel.DUAL_LOOKUP.isReady() ? Vectors.run(one, other, in, first, second, count) : 0;
        Lookup.scalar(one, in, first, done, count);
        Lookup.scalar(other, in, second, done, count);
    }

    private int inPairs(byte[] in, byte[] first, byte[] second, int count) {
        int[] both = pairs;
        int end = count & ~1;
        for (int i = 0; i < end; i += 2) {
            int results = both[(char) PAIR.get(in, i)];
            PAIR.set(first, i, (char) results);
            PAIR.set(second, i, (char) (results >>> 16));
        }
        return end;
    }

    private static final class Vectors {
        static int run(byte[] one, byte[] other, byte[] in, byte[] first, byte[] second, int count) {
            ByteVector a = ByteVector.fromArray(BYTES, one, 0);
            ByteVector b = ByteVector.fromArray(BYTES, one, 64);
            ByteVector c = ByteVector.fromArray(BYTES, one, 128);
            ByteVector d = ByteVector.fromArray(BYTES, one, 192);
            ByteVector e = ByteVector.fromArray(BYTES, other, 0);
            ByteVector f = ByteVector.fromArray(BYTES, other, 64);
            ByteVector g = ByteVector.fromArray(BYTES, other, 128);
            ByteVector h = ByteVector.fromArray(BYTES, other, 192);
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += BYTES.length()) {
                ByteVector level = ByteVector.fromArray(BYTES, in, i);
                VectorMask<Byte> upperHalf = level.lt((byte) 0);
                level.selectFrom(a, b).blend(level.selectFrom(c, d), upperHalf).intoArray(first, i);
                level.selectFrom(e, f).blend(level.selectFrom(g, h), upperHalf).intoArray(second, i);
            }
            return end;
        }
    }
}
