package org.secchi.frame;

import java.util.Optional;

/** A rectangle of pixels. */
public record Region(int x, int y, int width, int height) {
    public Region {
        if (x < 0 || y < 0 || width < 1 || height < 1) {
            throw new IllegalArgumentException("a region starts at 0,0 or later and is at least 1x1");
        }
    }

    /** The first column past the region. */
    public int right() {
        return x + width;
    }

    /** The first row past the region. */
    public int bottom() {
        return y + height;
    }

    /** The part that lies in a picture of the given size, if any. */
    public Optional<Region> within(int pictureWidth, int pictureHeight) {
        return x < pictureWidth && y < pictureHeight
                ? Optional.of(new Region(x, y, Math.min(width, pictureWidth - x), Math.min(height, pictureHeight - y)))
                : Optional.empty();
    }

    /** The horizontal or the vertical gap in pixels, whichever is larger. It is negative where the regions overlap. */
    public int gapTo(Region other) {
        return Math.max(
                Math.max(x - other.right(), other.x - right()), Math.max(y - other.bottom(), other.y - bottom()));
    }

    /** The smallest region that holds both. */
    public Region union(Region other) {
        int left = Math.min(x, other.x);
        int top = Math.min(y, other.y);
        return new Region(left, top, Math.max(right(), other.right()) - left, Math.max(bottom(), other.bottom()) - top);
    }

    /** The same part of the scene after the picture was scaled by these factors. */
    public Region scaled(double factorX, double factorY) {
        return new Region((int) (x * factorX), (int) (y * factorY), (int) Math.ceil(width * factorX), (int)
                Math.ceil(height * factorY));
    }

    /** The spacing of a square grid that puts at least so many samples in the region, or 1 for all its pixels. */
    public int pitchFor(int samples) {
        int pitch = (int) Math.sqrt((double) width * height / samples);
        return Math.clamp(pitch, 1, Math.min(width, height));
    }

    @Override
    public String toString() {
        return x + "," + y + "," + width + "," + height;
    }
}
