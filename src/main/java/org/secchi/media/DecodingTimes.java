package org.secchi.media;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Makes up decoding times for frames that come with none, as over RTP. They are the presentation times in rising order,
 * held back by as many frames as have been seen out of order.
 */
final class DecodingTimes {
    /** H.264 and H.265 move a frame by at most this many places. */
    static final int FURTHEST = 16;

    private static final int DEEPEST = 4;

    private final Deque<Long> recent = new ArrayDeque<>();
    private final long framePeriod;
    private int depth;

    /** The depth is how many frames may come before one that is shown earlier, as far as that is known. */
    DecodingTimes(long framePeriod, int depth) {
        this.framePeriod = framePeriod;
        this.depth = Math.min(depth, DEEPEST);
    }

    long of(long shown) {
        recent.addLast(shown);
        if (recent.size() > FURTHEST) {
            recent.removeFirst();
        }
        // Frames from beyond a jump in time say nothing of this one.
        List<Long> near = recent.stream()
                .filter(time -> Math.abs(time - shown) <= FURTHEST * framePeriod)
                .sorted(Comparator.reverseOrder())
                .toList();
        depth = Math.clamp(near.indexOf(shown), depth, DEEPEST);
        return Math.min(
                shown,
                depth < near.size() ? near.get(depth) : near.getLast() - (depth + 1L - near.size()) * framePeriod);
    }

    int depth() {
        return depth;
    }
}
