package org.secchi.media;

/** A picture's size in pixels. */
public record Size(int width, int height) {
    @Override
    public String toString() {
        return width + "x" + height;
    }
}
