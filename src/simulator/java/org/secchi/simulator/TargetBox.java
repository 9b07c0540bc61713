package org.secchi.simulator;

/**
 * The box, in pixels from the top left, around the part of a fish or boat that nothing solid hides.
 *
 * @param id the same for the same target throughout one loop
 */
public record TargetBox(int id, Kind kind, int x, int y, int width, int height) {
    /** What a target is. */
    public enum Kind {
        FISH,
        BOAT
    }

    public boolean contains(int column, int row) {
        return column >= x && column < x + width && row >= y && row < y + height;
    }

    TargetBox union(TargetBox other) {
        int left = Math.min(x, other.x);
        int top = Math.min(y, other.y);
        int right = Math.max(x + width, other.x + other.width);
        int bottom = Math.max(y + height, other.y + other.height);
        return new TargetBox(id, kind, left, top, right - left, bottom - top);
    }
}
