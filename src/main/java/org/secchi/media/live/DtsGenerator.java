package org.secchi.media.live;

import java.util.Arrays;

/**
 * Makes up decoding times for frames that come with none, as over RTP. They are the presentation times in rising order,
 * held back by as many frames as have been seen out of order.
 */
public final class DtsGenerator {
    /** H.264 and H.265 move a frame by at most this many places. */
    static final int FURTHEST = 16;

    private static final int DEEPEST = 4;

    private final long[] recent = new long[FURTHEST];
    private final long[] near = new long[FURTHEST];
    private final long framePeriod;
    private int depth;
    private int next;
    private int seen;

    /** The depth is how many frames may come before one that is shown earlier, as far as that is known. */
    public DtsGenerator(long framePeriod, int depth) {
        this.framePeriod = framePeriod;
        this.depth = Math.min(depth, DEEPEST);
    }

    public long of(long shown) {
        recent[next] = shown;
        next = (next + 1) % FURTHEST;
        seen = Math.min(seen + 1, FURTHEST);
        int count = 0;
        int later = 0;
        for (int i = 0; i < seen; i++) {
            // Frames from beyond a jump in time say nothing of this one.
            if (Math.abs(recent[i] - shown) <= FURTHEST * framePeriod) {
                near[count++] = recent[i];
                later += recent[i] > shown ? 1 : 0;
            }
        }
        Arrays.sort(near, 0, count);
        depth = Math.clamp(later, depth, DEEPEST);
        return Math.min(shown, depth < count ? near[count - 1 - depth] : near[0] - (depth + 1L - count) * framePeriod);
    }

    public int depth() {
        return depth;
    }
}
