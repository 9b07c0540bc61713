package org.secchi.frame;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** One 8-bit channel of a frame. Once its lease has ended, any access to its pixels throws IllegalStateException. */
public record Plane(MemorySegment data, int width, int height, int stride, Lease lease) {

    /** For memory that the garbage collector owns. */
    public Plane(MemorySegment data, int width, int height, int stride) {
        this(data, width, height, stride, Lease.PERMANENT);
    }

    /** The segment itself does not check the lease, so use it at once and do not keep it. */
    @Override
    public MemorySegment data() {
        lease.check();
        return data;
    }

    public int get(int x, int y) {
        return Byte.toUnsignedInt(data().get(ValueLayout.JAVA_BYTE, (long) y * stride + x));
    }

    public void readRow(int y, byte[] row) {
        readRow(y, row, 0);
    }

    public void readRow(int y, byte[] into, int offset) {
        MemorySegment.copy(data(), ValueLayout.JAVA_BYTE, (long) y * stride, into, offset, width);
    }

    public void writeRow(int y, byte[] row) {
        MemorySegment.copy(row, 0, data(), ValueLayout.JAVA_BYTE, (long) y * stride, width);
    }

    /** Reads rows from {@code top} down, until the array is full or the plane ends. */
    public void readRows(int top, byte[][] rows) {
        for (int row = 0; row < Math.min(rows.length, height - top); row++) {
            readRow(top + row, rows[row]);
        }
    }

    public void writeRows(int top, byte[][] rows) {
        for (int row = 0; row < Math.min(rows.length, height - top); row++) {
            writeRow(top + row, rows[row]);
        }
    }

    public void copyTo(Plane target) {
        for (int y = 0; y < height; y++) {
            copyRowTo(y, target);
        }
    }

    public void copyRowTo(int y, Plane target) {
        MemorySegment.copy(data(), (long) y * stride, target.data(), (long) y * target.stride, width);
    }

    /** Whether every pixel has the same level. */
    public boolean isFlat() {
        for (int x = 1; x < width; x++) {
            if (get(x, 0) != get(0, 0)) {
                return false;
            }
        }
        for (long y = 1; y < height; y++) {
            if (MemorySegment.mismatch(data(), 0, width, data(), y * stride, y * stride + width) >= 0) {
                return false;
            }
        }
        return true;
    }
}
