package org.secchi.kernel.morphology;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SUADD;
import static jdk.incubator.vector.VectorOperators.SUSUB;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.secchi.kernel.Lanes.BYTES;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Kernel;

/** Arithmetic on unsigned bytes whose results stop at 0 and 255. An output may be an input that is read at no offset. */
public final class SaturatingBytes {
    /** The gain that changes nothing. */
    public static final int ONE = 16;

    private SaturatingBytes() {}

    public static void add(byte[] a, byte[] b, byte[] out, int from, int to) {
        scalarAdd(a, b, out, Kernel.SATURATING_BYTES.isReady() ? Vectors.add(a, b, out, from, to) : from, to);
    }

    public static void scalarAdd(byte[] a, byte[] b, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.min(255, (a[i] & 0xFF) + (b[i] & 0xFF));
        }
    }

    public static void subtract(byte[] a, byte[] b, byte[] out, int from, int to) {
        scalarSubtract(a, b, out, Kernel.SATURATING_BYTES.isReady() ? Vectors.subtract(a, b, out, from, to) : from, to);
    }

    public static void scalarSubtract(byte[] a, byte[] b, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.max(0, (a[i] & 0xFF) - (b[i] & 0xFF));
        }
    }

    /** Subtracts {@code floor}, and multiplies by {@code gain} over {@link #ONE}, rounding down. Both are from 0 to 255. */
    public static void scale(byte[] in, int floor, int gain, byte[] out, int from, int to) {
        int done =
                Kernel.SATURATING_BYTES.isReady() ? Vectors.scale(in, (byte) floor, (short) gain, out, from, to) : from;
        scalarScale(in, floor, gain, out, done, to);
    }

    public static void scalarScale(byte[] in, int floor, int gain, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.min(255, (Math.max(0, (in[i] & 0xFF) - floor) * gain) >> 4);
        }
    }

    /** Weighs {@code sides} a step before and a step after by 1 each, and {@code centre} by 2. */
    public static void blur(byte[] sides, int step, byte[] centre, byte[] out, int from, int to) {
        int done = Kernel.SATURATING_BYTES.isReady() ? Vectors.blur(sides, step, centre, out, from, to) : from;
        scalarBlur(sides, step, centre, out, done, to);
    }

    public static void scalarBlur(byte[] sides, int step, byte[] centre, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            // One mean rounds down and the other up, so that neither needs a ninth bit and there is no bias.
            int mean = ((sides[i - step] & 0xFF) + (sides[i + step] & 0xFF)) >> 1;
            out[i] = (byte) ((mean + (centre[i] & 0xFF) + 1) >> 1);
        }
    }

    private static final class Vectors {
        static int add(byte[] a, byte[] b, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ByteVector.fromArray(BYTES, a, i)
                        .lanewise(SUADD, ByteVector.fromArray(BYTES, b, i))
                        .intoArray(out, i);
            }
            return end;
        }

        static int subtract(byte[] a, byte[] b, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ByteVector.fromArray(BYTES, a, i)
                        .lanewise(SUSUB, ByteVector.fromArray(BYTES, b, i))
                        .intoArray(out, i);
            }
            return end;
        }

        static int scale(byte[] in, byte floor, short gain, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ShortVector pairs = ByteVector.fromArray(BYTES, in, i)
                        .lanewise(SUSUB, floor)
                        .reinterpretAsShorts();
                ShortVector even =
                        pairs.and((short) 0xFF).mul(gain).lanewise(LSHR, 4).min((short) 255);
                ShortVector odd =
                        pairs.lanewise(LSHR, 8).mul(gain).lanewise(LSHR, 4).min((short) 255);
                even.or(odd.lanewise(LSHL, 8)).reinterpretAsBytes().intoArray(out, i);
            }
            return end;
        }

        static int blur(byte[] sides, int step, byte[] centre, byte[] out, int from, int to) {
            int end = from + BYTES.loopBound(to - from);
            for (int i = from; i < end; i += BYTES.length()) {
                ShortVector before =
                        ByteVector.fromArray(BYTES, sides, i - step).reinterpretAsShorts();
                ShortVector after = ByteVector.fromArray(BYTES, sides, i + step).reinterpretAsShorts();
                ShortVector middle = ByteVector.fromArray(BYTES, centre, i).reinterpretAsShorts();
                ShortVector mean = before.and(after)
                        .add(before.lanewise(XOR, after).lanewise(LSHR, 1).and((short) 0x7F7F));
                mean.or(middle)
                        .sub(mean.lanewise(XOR, middle).lanewise(LSHR, 1).and((short) 0x7F7F))
                        .reinterpretAsBytes()
                        .intoArray(out, i);
            }
            return end;
        }
    }
}
