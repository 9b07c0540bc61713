package org.secchi.kernel.morphology;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.UMAX;
import static jdk.incubator.vector.VectorOperators.UMIN;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.NARROW;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/**
 * Minima and maxima of unsigned bytes. A picture is one array, so an offset of 1 is across and an offset of its stride is
 * down. An output may be an input that is read at no offset.
 */
public final class Extremes {
    private Extremes() {}

    /** The least of three pictures, each read at its own offset. */
    public static void minimum(
            byte[] a, int offsetA, byte[] b, int offsetB, byte[] c, int offsetC, byte[] out, int from, int to) {
        int done =
                Kernel.EXTREMES.isReady() ? Vectors.minimum(a, offsetA, b, offsetB, c, offsetC, out, from, to) : from;
        scalarMinimum(a, offsetA, b, offsetB, c, offsetC, out, done, to);
    }

    public static void scalarMinimum(
            byte[] a, int offsetA, byte[] b, int offsetB, byte[] c, int offsetC, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.min(Math.min(a[i + offsetA] & 0xFF, b[i + offsetB] & 0xFF), c[i + offsetC] & 0xFF);
        }
    }

    /** The greatest of three pictures, each read at its own offset. */
    public static void maximum(
            byte[] a, int offsetA, byte[] b, int offsetB, byte[] c, int offsetC, byte[] out, int from, int to) {
        int done =
                Kernel.EXTREMES.isReady() ? Vectors.maximum(a, offsetA, b, offsetB, c, offsetC, out, from, to) : from;
        scalarMaximum(a, offsetA, b, offsetB, c, offsetC, out, done, to);
    }

    public static void scalarMaximum(
            byte[] a, int offsetA, byte[] b, int offsetB, byte[] c, int offsetC, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.max(Math.max(a[i + offsetA] & 0xFF, b[i + offsetB] & 0xFF), c[i + offsetC] & 0xFF);
        }
    }

    /** One step of geodesic dilation: the greatest of the 3×3 neighbours, but no more than {@code limit}. */
    public static void dilateUnder(byte[] in, int stride, byte[] limit, byte[] out, int from, int to) {
        int done = Kernel.EXTREMES.isReady() ? Vectors.dilateUnder(in, stride, limit, out, from, to) : from;
        scalarDilateUnder(in, stride, limit, out, done, to);
    }

    public static void scalarDilateUnder(byte[] in, int stride, byte[] limit, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int greatest = Math.max(across(in, i), Math.max(across(in, i - stride), across(in, i + stride)));
            out[i] = (byte) Math.min(greatest, limit[i] & 0xFF);
        }
    }

    private static int across(byte[] in, int i) {
        return Math.max(in[i] & 0xFF, Math.max(in[i - 1] & 0xFF, in[i + 1] & 0xFF));
    }

    /** The greatest of each 2×2 block of two rows, whose width is even. */
    public static void halve(byte[] upper, byte[] lower, byte[] out, int width) {
        scalarHalve(upper, lower, out, Kernel.EXTREMES.isReady() ? Vectors.halve(upper, lower, out, width) : 0, width);
    }

    public static void scalarHalve(byte[] upper, byte[] lower, byte[] out, int from, int width) {
        for (int i = from; i < width; i += 2) {
            out[i / 2] = (byte) Math.max(
                    Math.max(upper[i] & 0xFF, upper[i + 1] & 0xFF), Math.max(lower[i] & 0xFF, lower[i + 1] & 0xFF));
        }
    }

    private static final class Vectors {
        static int minimum(
                byte[] a, int offsetA, byte[] b, int offsetB, byte[] c, int offsetC, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ByteVector.fromArray(BYTES, a, i + offsetA)
                        .lanewise(UMIN, ByteVector.fromArray(BYTES, b, i + offsetB))
                        .lanewise(UMIN, ByteVector.fromArray(BYTES, c, i + offsetC))
                        .intoArray(out, i);
            }
            return end;
        }

        static int maximum(
                byte[] a, int offsetA, byte[] b, int offsetB, byte[] c, int offsetC, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ByteVector.fromArray(BYTES, a, i + offsetA)
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, b, i + offsetB))
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, c, i + offsetC))
                        .intoArray(out, i);
            }
            return end;
        }

        static int dilateUnder(byte[] in, int stride, byte[] limit, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ByteVector above = ByteVector.fromArray(BYTES, in, i - stride - 1)
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, in, i - stride))
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, in, i - stride + 1));
                ByteVector below = ByteVector.fromArray(BYTES, in, i + stride - 1)
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, in, i + stride))
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, in, i + stride + 1));
                ByteVector.fromArray(BYTES, in, i - 1)
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, in, i))
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, in, i + 1))
                        .lanewise(UMAX, above.lanewise(UMAX, below))
                        .lanewise(UMIN, ByteVector.fromArray(BYTES, limit, i))
                        .intoArray(out, i);
            }
            return end;
        }

        static int halve(byte[] upper, byte[] lower, byte[] out, int width) {
            int end = BYTES.loopBound(width);
            for (int i = 0; i < end; i += BYTES.length()) {
                ShortVector pairs = ByteVector.fromArray(BYTES, upper, i)
                        .lanewise(UMAX, ByteVector.fromArray(BYTES, lower, i))
                        .reinterpretAsShorts();
                ShortVector greatest = pairs.and((short) 0xFF).max(pairs.lanewise(LSHR, 8));
                ((ByteVector) greatest.convertShape(S2B, NARROW, 0)).intoArray(out, i >> 1);
            }
            return end;
        }
    }
}
