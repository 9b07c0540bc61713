package org.secchi.kernel.filter;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.ZERO_EXTEND_B2S;
import static org.secchi.kernel.Lanes.INTS;
import static org.secchi.kernel.Lanes.NARROW;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.frame.MirrorBorder;
import org.secchi.kernel.Kernel;
import org.secchi.kernel.lookup.Lookup;

/**
 * AICHE's local correction, equations 17 to 19, on a window that slides down a picture. Where a table has weakened the
 * gradient, a pixel becomes its input plus the mean change over its 5x5 neighbours, which gives it its detail back.
 */
public final class RestoreDetail {
    public static final int REACH = 2;

    private static final int SIDE = 2 * REACH + 1;

    private final int width;

    /** The rows under the window from the top down, each with a mirrored border. */
    private final short[][] before;

    private final short[][] after;
    private final byte[] padded;

    /** For each column, the sum of after − before. */
    private final short[] changes;

    /** Negative where the gradient has become weaker. */
    private final short[] verdicts;

    private final short[][] gradients;

    public RestoreDetail(int width) {
        this.width = width;
        before = new short[SIDE][width + 2 * REACH];
        after = new short[SIDE][width + 2 * REACH];
        padded = new byte[width + 2 * REACH];
        changes = new short[width + 2 * REACH];
        verdicts = new short[width];
        gradients = new short[8][width];
    }

    /** Moves the window one row down. */
    public void push(byte[] row, Lookup table) {
        System.arraycopy(row, 0, padded, REACH, width);
        for (int step = 1; step <= REACH; step++) {
            padded[REACH - step] = row[MirrorBorder.of(-step, width)];
            padded[REACH + width - 1 + step] = row[MirrorBorder.of(width - 1 + step, width)];
        }
        enter(before, -1);
        table.run(padded, padded, padded.length);
        enter(after, 1);
    }

    private void enter(short[][] rows, int sign) {
        short[] oldest = rows[0];
        System.arraycopy(rows, 1, rows, 0, SIDE - 1);
        rows[SIDE - 1] = oldest;
        scalarReplace(
                oldest,
                sign,
                Kernel.RESTORE_DETAIL.isReady() ? Vectors.replace(padded, oldest, (short) sign, changes) : 0);
    }

    private void scalarReplace(short[] row, int sign, int from) {
        for (int x = from; x < padded.length; x++) {
            changes[x] += (short) (sign * ((padded[x] & 0xFF) - row[x]));
            row[x] = (short) (padded[x] & 0xFF);
        }
    }

    /** Gives the row in the middle of the window. */
    public void run(byte[] out) {
        int done = 0;
        if (Kernel.RESTORE_DETAIL.isReady()) {
            Vectors.sobel(before[1], before[2], before[3], gradients, 0, width);
            Vectors.sobel(after[1], after[2], after[3], gradients, 4, width);
            Vectors.compare(gradients, verdicts, width);
            done = Vectors.choose(before[REACH], after[REACH], changes, verdicts, out, width);
        }
        scalar(out, done);
    }

    public void scalar(byte[] out, int from) {
        for (int x = from; x < width; x++) {
            int level = after[REACH][x + REACH];
            if (energy(after, x + REACH) < energy(before, x + REACH)) {
                int change = changes[x] + changes[x + 1] + changes[x + 2] + changes[x + 3] + changes[x + 4];
                level = before[REACH][x + REACH] + Math.floorDiv(change + SIDE * SIDE / 2, SIDE * SIDE);
            }
            out[x] = (byte) Math.clamp(level, 0, 255);
        }
    }

    /** The sum of the squares of the four Sobel filters, which share the differences between opposite neighbours. */
    private static int energy(short[][] rows, int x) {
        int across = rows[2][x + 1] - rows[2][x - 1];
        int down = rows[3][x] - rows[1][x];
        int falling = rows[3][x + 1] - rows[1][x - 1];
        int rising = rows[1][x + 1] - rows[3][x - 1];
        int at0 = 2 * across + falling + rising;
        int at90 = 2 * down + falling - rising;
        int at45 = 2 * falling + across + down;
        int at135 = 2 * rising + across - down;
        return at0 * at0 + at90 * at90 + at45 * at45 + at135 * at135;
    }

    private static final class Vectors {
        static int replace(byte[] levels, short[] row, short sign, short[] changes) {
            int end = SHORTS.loopBound(levels.length);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector level =
                        (ShortVector) ByteVector.fromArray(NARROW, levels, i).convertShape(ZERO_EXTEND_B2S, SHORTS, 0);
                level.sub(ShortVector.fromArray(SHORTS, row, i))
                        .mul(sign)
                        .add(ShortVector.fromArray(SHORTS, changes, i))
                        .intoArray(changes, i);
                level.intoArray(row, i);
            }
            return end;
        }

        static void sobel(short[] upper, short[] middle, short[] lower, short[][] out, int first, int count) {
            for (int i = 0; i < SHORTS.loopBound(count); i += SHORTS.length()) {
                int x = i + REACH;
                ShortVector across =
                        ShortVector.fromArray(SHORTS, middle, x + 1).sub(ShortVector.fromArray(SHORTS, middle, x - 1));
                ShortVector down = ShortVector.fromArray(SHORTS, lower, x).sub(ShortVector.fromArray(SHORTS, upper, x));
                ShortVector falling =
                        ShortVector.fromArray(SHORTS, lower, x + 1).sub(ShortVector.fromArray(SHORTS, upper, x - 1));
                ShortVector rising =
                        ShortVector.fromArray(SHORTS, upper, x + 1).sub(ShortVector.fromArray(SHORTS, lower, x - 1));
                across.add(across).add(falling).add(rising).intoArray(out[first], i);
                down.add(down).add(falling).sub(rising).intoArray(out[first + 1], i);
                falling.add(falling).add(across).add(down).intoArray(out[first + 2], i);
                rising.add(rising).add(across).sub(down).intoArray(out[first + 3], i);
            }
        }

        /** Squares need 32 bits, so each int lane takes an even and an odd pixel in turn, and keeps both signs. */
        static void compare(short[][] gradients, short[] verdicts, int count) {
            for (int i = 0; i < SHORTS.loopBound(count); i += SHORTS.length()) {
                IntVector even = IntVector.zero(INTS);
                IntVector odd = IntVector.zero(INTS);
                int g = 0;
                do {
                    ShortVector was = ShortVector.fromArray(SHORTS, gradients[g], i);
                    ShortVector is = ShortVector.fromArray(SHORTS, gradients[g + 4], i);
                    IntVector sum = is.add(was).reinterpretAsInts();
                    IntVector gain = is.sub(was).reinterpretAsInts();
                    even = sum.lanewise(LSHL, 16)
                            .lanewise(ASHR, 16)
                            .mul(gain.lanewise(LSHL, 16).lanewise(ASHR, 16))
                            .add(even);
                    odd = sum.lanewise(ASHR, 16).mul(gain.lanewise(ASHR, 16)).add(odd);
                } while (++g < 4);
                even.lanewise(ASHR, 16)
                        .and(0xFFFF)
                        .or(odd.and(0xFFFF0000))
                        .reinterpretAsShorts()
                        .intoArray(verdicts, i);
            }
        }

        static int choose(short[] before, short[] after, short[] changes, short[] verdicts, byte[] out, int count) {
            int end = SHORTS.loopBound(count);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector change = ShortVector.fromArray(SHORTS, changes, i)
                        .add(ShortVector.fromArray(SHORTS, changes, i + 1))
                        .add(ShortVector.fromArray(SHORTS, changes, i + 2))
                        .add(ShortVector.fromArray(SHORTS, changes, i + 3))
                        .add(ShortVector.fromArray(SHORTS, changes, i + 4))
                        .add((short) (SIDE * SIDE / 2));
                // Division by 25 in 16 bits: 5/128 of it, and then 41/1024 of what that leaves.
                ShortVector rough = change.mul((short) 5).lanewise(ASHR, 7).sub((short) 7);
                ShortVector rest = change.sub(rough.mul((short) (SIDE * SIDE)));
                ShortVector level = rest.mul((short) 41)
                        .lanewise(ASHR, 10)
                        .add(rough)
                        .add(ShortVector.fromArray(SHORTS, before, i + REACH))
                        .max((short) 0)
                        .min((short) 255)
                        .blend(
                                ShortVector.fromArray(SHORTS, after, i + REACH),
                                ShortVector.fromArray(SHORTS, verdicts, i).compare(GE, (short) 0));
                ((ByteVector) level.convertShape(S2B, NARROW, 0)).intoArray(out, i);
            }
            return end;
        }
    }
}
