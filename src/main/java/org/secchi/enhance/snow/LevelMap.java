package org.secchi.enhance.snow;

import java.util.Arrays;
import org.secchi.frame.Region;
import org.secchi.kernel.morphology.Extremes;
import org.secchi.kernel.morphology.SaturatingBytes;

/**
 * A grid of levels from 0 to 255, with arithmetic that stops at both ends. Each operation writes to this map and returns it.
 * Its operands have the same size, and may be this map itself.
 */
final class LevelMap {
    /** The margin around the grid, into which its edges are repeated for an operation on neighbours. */
    static final int MARGIN = 8;

    /** The length of the widest vector, of which the stride is a multiple. */
    static final int ALIGNMENT = 64;

    final int width;
    final int height;
    private final int stride;
    private final int start;
    private final int end;
    private byte[] levels;

    /** Operations on neighbours write here and then swap. Maps of one size share it. */
    private final Spare spare;

    private static final class Spare {
        byte[] levels = {};
    }

    LevelMap(int width, int height) {
        this(width, height, new Spare());
        spare.levels = new byte[levels.length];
    }

    private LevelMap(int width, int height, Spare spare) {
        this.width = width;
        this.height = height;
        this.spare = spare;
        stride = Math.ceilDiv(width + 2 * MARGIN, ALIGNMENT) * ALIGNMENT;
        start = (MARGIN + 1) * stride;
        end = start + height * stride;
        levels = new byte[end + start];
    }

    /** Another map of this size, for use on the same thread. */
    LevelMap sameSize() {
        return new LevelMap(width, height, spare);
    }

    LevelMap halfSize() {
        return new LevelMap(Math.ceilDiv(width, 2), Math.ceilDiv(height, 2));
    }

    void readRow(int y, byte[] row) {
        System.arraycopy(levels, start + y * stride, row, 0, width);
    }

    void writeRow(int y, byte[] row) {
        System.arraycopy(row, 0, levels, start + y * stride, width);
    }

    LevelMap fill(int level) {
        Arrays.fill(levels, (byte) level);
        return this;
    }

    LevelMap copyOutside(Region kept, LevelMap other) {
        copy(other, start, start + kept.y() * stride);
        copy(other, start + kept.bottom() * stride, end);
        for (int row = start; row < end && kept.width() < width; row += stride) {
            copy(other, row, row + kept.x());
            copy(other, row + kept.right(), row + width);
        }
        return this;
    }

    LevelMap minimum(LevelMap a, LevelMap b) {
        return minimum(a, b, b);
    }

    LevelMap minimum(LevelMap a, LevelMap b, LevelMap c) {
        Extremes.minimum(a.levels, 0, b.levels, 0, c.levels, 0, levels, start, end);
        return this;
    }

    LevelMap maximum(LevelMap a, LevelMap b) {
        return maximum(a, b, b);
    }

    LevelMap maximum(LevelMap a, LevelMap b, LevelMap c) {
        Extremes.maximum(a.levels, 0, b.levels, 0, c.levels, 0, levels, start, end);
        return this;
    }

    LevelMap sum(LevelMap a, LevelMap b) {
        SaturatingBytes.add(a.levels, b.levels, levels, start, end);
        return this;
    }

    /** By how much {@code a} is above {@code b}. */
    LevelMap excess(LevelMap a, LevelMap b) {
        SaturatingBytes.subtract(a.levels, b.levels, levels, start, end);
        return this;
    }

    LevelMap mean(LevelMap a, LevelMap b) {
        SaturatingBytes.blur(a.levels, 0, b.levels, levels, start, end);
        return this;
    }

    /** Multiplies what is above the floor by a gain below 16. */
    LevelMap scale(int floor, double gain) {
        SaturatingBytes.scale(levels, floor, (int) (gain * SaturatingBytes.ONE), levels, start, end);
        return this;
    }

    LevelMap copy(LevelMap other) {
        copy(other, start, end);
        return this;
    }

    private void copy(LevelMap other, int from, int to) {
        System.arraycopy(other.levels, from, levels, from, to - from);
    }

    /** The least of two other maps that are each moved, and of a third. Where either has no level, it is the third's. */
    LevelMap minimumOfMoved(LevelMap a, Offset byA, LevelMap b, Offset byB, LevelMap third) {
        Region known = Offset.overlap(byA, byB, width, height);
        if (known == null) {
            return copy(third);
        }
        int from = start + known.y() * stride + known.x();
        int to = from + (known.height() - 1) * stride + known.width();
        Extremes.minimum(a.levels, indexOf(byA), b.levels, indexOf(byB), third.levels, 0, levels, from, to);
        return copyOutside(known, third);
    }

    private int indexOf(Offset moved) {
        return -moved.y() * stride - moved.x();
    }

    /** The greatest level of {@code in} within so many cells across and down. */
    LevelMap dilate(LevelMap in, int radius) {
        return along(in, 1, 0, radius, true).along(this, 0, 1, radius, true);
    }

    LevelMap erode(LevelMap in, int radius) {
        return along(in, 1, 0, radius, false).along(this, 0, 1, radius, false);
    }

    /** The least level of {@code in} on a line of {@code radius} cells each way, in the direction (dx, dy). */
    LevelMap erodeAlong(LevelMap in, int dx, int dy, int radius) {
        return along(in, dx, dy, radius, false);
    }

    private LevelMap along(LevelMap in, int dx, int dy, int radius, boolean greatest) {
        LevelMap source = in;
        // Three windows side by side make one that is up to three times as long.
        for (int reached = 0; reached < radius; ) {
            int step = Math.min(MARGIN, Math.min(2 * reached + 1, radius - reached));
            int offset = step * (dy * stride + dx);
            source.repeatEdges(step * Math.abs(dx), step * dy);
            byte[] from = source.levels;
            if (greatest) {
                Extremes.maximum(from, -offset, from, offset, from, 0, spare.levels, start, end);
            } else {
                Extremes.minimum(from, -offset, from, offset, from, 0, spare.levels, start, end);
            }
            source = swap();
            reached += step;
        }
        return this;
    }

    /** The greatest of a third map and the levels of {@code in} so many rows above and below, up to 8. */
    LevelMap greatestOfRowsApart(LevelMap in, int rows, LevelMap third) {
        in.repeatEdges(0, rows);
        Extremes.maximum(
                in.levels, -rows * stride, in.levels, rows * stride, third.levels, 0, spare.levels, start, end);
        return swap();
    }

    LevelMap leastOfRowsApart(LevelMap in, int rows, LevelMap third) {
        in.repeatEdges(0, rows);
        Extremes.minimum(
                in.levels, -rows * stride, in.levels, rows * stride, third.levels, 0, spare.levels, start, end);
        return swap();
    }

    /** Spreads the levels by so many cells, without ever rising above {@code limit}. It is a bounded reconstruction. */
    LevelMap dilateUnder(LevelMap limit, int steps) {
        for (int step = 0; step < steps; step++) {
            repeatEdges(1, 1);
            Extremes.dilateUnder(levels, stride, limit.levels, spare.levels, start, end);
            swap();
        }
        return this;
    }

    /** Blurs by 1, 2, 1 across and down, between cells that are a step apart. */
    LevelMap blur(int step) {
        repeatEdges(step, 0);
        SaturatingBytes.blur(levels, step, levels, spare.levels, start, end);
        swap().repeatEdges(0, step);
        SaturatingBytes.blur(levels, step * stride, levels, spare.levels, start, end);
        return swap();
    }

    private LevelMap swap() {
        byte[] written = spare.levels;
        spare.levels = levels;
        levels = written;
        return this;
    }

    private void repeatEdges(int across, int down) {
        for (int i = 1; i <= across; i++) {
            for (int row = start; row < end; row += stride) {
                levels[row - i] = levels[row];
                levels[row + width - 1 + i] = levels[row + width - 1];
            }
        }
        int length = width + 2 * across;
        for (int i = 1; i <= down; i++) {
            System.arraycopy(levels, start - across, levels, start - across - i * stride, length);
            System.arraycopy(levels, end - stride - across, levels, end - across + (i - 1) * stride, length);
        }
    }
}
