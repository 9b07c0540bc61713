package org.secchi.kernel;

import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;

/** Sends each level through a table of 256 bytes. */
public final class Lookup {
    private Lookup() {}

    public static void run(byte[] table, byte[] in, byte[] out, int count) {
        scalar(table, in, out, Simd.ON ? Vectors.run(table, in, out, count) : 0, count);
    }

    static void scalar(byte[] table, byte[] in, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = table[in[i] & 0xFF];
        }
    }

    /** The table is held in registers and read by shuffles, which is many times faster than a gather from memory. */
    private static final class Vectors {
        private static final int LENGTH = BYTES.length();

        static int run(byte[] table, byte[] in, byte[] out, int count) {
            return LENGTH == 64 ? inQuarters(table, in, out, count) : inPieces(table, in, out, count);
        }

        /** One shuffle reads two registers, which is half the table. A level's top bit picks the half. */
        private static int inQuarters(byte[] table, byte[] in, byte[] out, int count) {
            ByteVector first = ByteVector.fromArray(BYTES, table, 0);
            ByteVector second = ByteVector.fromArray(BYTES, table, 64);
            ByteVector third = ByteVector.fromArray(BYTES, table, 128);
            ByteVector fourth = ByteVector.fromArray(BYTES, table, 192);
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += LENGTH) {
                ByteVector level = ByteVector.fromArray(BYTES, in, i);
                level.selectFrom(first, second)
                        .blend(level.selectFrom(third, fourth), level.lt((byte) 0))
                        .intoArray(out, i);
            }
            return end;
        }

        /** Each register-sized piece of the table answers for the levels whose high bits name it. */
        private static int inPieces(byte[] table, byte[] in, byte[] out, int count) {
            int end = BYTES.loopBound(count);
            for (int i = 0; i < end; i += LENGTH) {
                ByteVector level = ByteVector.fromArray(BYTES, in, i);
                ByteVector piece = level.and((byte) -LENGTH);
                ByteVector result = level;
                for (int start = 0; start < 256; start += LENGTH) {
                    ByteVector entries = ByteVector.fromArray(BYTES, table, start);
                    result = result.blend(level.selectFrom(entries), piece.eq((byte) start));
                }
                result.intoArray(out, i);
            }
            return end;
        }
    }
}
