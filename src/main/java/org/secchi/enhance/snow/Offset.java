package org.secchi.enhance.snow;

import org.jspecify.annotations.Nullable;
import org.secchi.frame.Region;

/** How far a grid's content has moved right and down, in whole cells. */
record Offset(int x, int y) {
    static final Offset NONE = new Offset(0, 0);

    /** The part of a grid that two moved copies of it both cover, or null if there is none. */
    static @Nullable Region overlap(Offset a, Offset b, int width, int height) {
        int left = Math.max(0, Math.max(a.x, b.x));
        int top = Math.max(0, Math.max(a.y, b.y));
        int right = width + Math.min(0, Math.min(a.x, b.x));
        int bottom = height + Math.min(0, Math.min(a.y, b.y));
        return left < right && top < bottom ? new Region(left, top, right - left, bottom - top) : null;
    }
}
