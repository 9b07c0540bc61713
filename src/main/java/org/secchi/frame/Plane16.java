package org.secchi.frame;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** One channel of more than 8 bits, in 16-bit words. Like a {@link Plane} it is a view, and its stride is in bytes. */
public record Plane16(MemorySegment data, int width, int height, int stride) {
    private static final ValueLayout.OfShort WORD = ValueLayout.JAVA_SHORT_UNALIGNED;

    public int get(int x, int y) {
        return Short.toUnsignedInt(data.get(WORD, (long) y * stride + 2L * x));
    }

    public void readRow(int y, short[] row) {
        MemorySegment.copy(data, WORD, (long) y * stride, row, 0, width);
    }

    public void writeRow(int y, short[] row) {
        MemorySegment.copy(row, 0, data, WORD, (long) y * stride, width);
    }
}
