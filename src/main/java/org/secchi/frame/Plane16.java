package org.secchi.frame;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * One channel of more than 8 bits, in 16-bit words. Its stride is in bytes, and its lease works as in {@link Plane}.
 */
public record Plane16(MemorySegment data, int width, int height, int stride, Lease lease) {
    private static final ValueLayout.OfShort WORD = ValueLayout.JAVA_SHORT_UNALIGNED;

    /** For memory that the garbage collector owns. */
    public Plane16(MemorySegment data, int width, int height, int stride) {
        this(data, width, height, stride, Lease.PERMANENT);
    }

    /** The segment itself does not check the lease, so use it at once and do not keep it. */
    @Override
    public MemorySegment data() {
        lease.check();
        return data;
    }

    public int get(int x, int y) {
        return Short.toUnsignedInt(data().get(WORD, (long) y * stride + 2L * x));
    }

    public void readRow(int y, short[] row) {
        MemorySegment.copy(data(), WORD, (long) y * stride, row, 0, width);
    }

    public void fill(int level) {
        MemorySegment words = data();
        for (int x = 0; x < width; x++) {
            words.set(WORD, 2L * x, (short) level);
        }
        for (long y = 1; y < height; y++) {
            MemorySegment.copy(words, 0, words, y * stride, 2L * width);
        }
    }

    public void writeRow(int y, short[] row) {
        MemorySegment.copy(row, 0, data(), WORD, (long) y * stride, width);
    }
}
