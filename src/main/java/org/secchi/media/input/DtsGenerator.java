package org.secchi.media.input;

import java.util.Arrays;

/**
 * Generates decoding timestamps for frames that have none, as over RTP. They are the presentation timestamps in rising
 * order, delayed by as many frames as have been seen out of order.
 */
public final class DtsGenerator {
    /** H.264 and H.265 move a frame by at most this many places. */
    public static final int MAX_REORDER_DISTANCE = 16;

    private static final int MAX_DEPTH = 4;

    private final long[] recent = new long[MAX_REORDER_DISTANCE];
    private final long[] near = new long[MAX_REORDER_DISTANCE];
    private final long framePeriod;
    private int depth;
    private int next;
    private int seen;

    /** The depth is how many frames may come before one that is shown earlier, as far as that is known. */
    public DtsGenerator(long framePeriod, int depth) {
        this.framePeriod = framePeriod;
        this.depth = Math.min(depth, MAX_DEPTH);
    }

    public long dtsFor(long pts) {
        recent[next] = pts;
        next = (next + 1) % MAX_REORDER_DISTANCE;
        seen = Math.min(seen + 1, MAX_REORDER_DISTANCE);
        int count = 0;
        int later = 0;
        for (int i = 0; i < seen; i++) {
            // Frames from beyond a jump in time say nothing of this one.
            if (Math.abs(recent[i] - pts) <= MAX_REORDER_DISTANCE * framePeriod) {
                near[count++] = recent[i];
                later += recent[i] > pts ? 1 : 0;
            }
        }
        Arrays.sort(near, 0, count);
        depth = Math.clamp(later, depth, MAX_DEPTH);
        return Math.min(pts, depth < count ? near[count - 1 - depth] : near[0] - (depth + 1L - count) * framePeriod);
    }

    public int depth() {
        return depth;
    }
}
