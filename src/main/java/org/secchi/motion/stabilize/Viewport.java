package org.secchi.motion.stabilize;

import org.secchi.frame.Affine;
import org.secchi.frame.Region;

/**
 * The part of the camera's picture that a stabilized frame shows. Both have the same size.
 *
 * @param x how far its centre lies right of the picture's, in pixels
 * @param y how far below
 * @param roll how far it is turned clockwise, in radians
 * @param zoom 1 or more
 * @param level whether it is held level with the sea's horizon
 */
public record Viewport(int width, int height, double x, double y, double roll, double zoom, boolean level) {
    /** From the stabilized frame's pixels to the camera's. */
    public Affine toCamera() {
        double cos = StrictMath.cos(roll) / zoom;
        double sin = StrictMath.sin(roll) / zoom;
        return new Affine(
                cos,
                -sin,
                x + (width - cos * width + sin * height) / 2,
                sin,
                cos,
                y + (height - sin * width - cos * height) / 2);
    }

    /** Where a region of the camera's picture shows. It stays upright, and is cut to the frame, down to a strip along its edge. */
    public Region shown(Region region) {
        Affine fromCamera = toCamera().inverse();
        double middleX = region.x() + region.width() / 2.0;
        double middleY = region.y() + region.height() / 2.0;
        int[] across = span(fromCamera.x(middleX, middleY), region.width(), width);
        int[] down = span(fromCamera.y(middleX, middleY), region.height(), height);
        return new Region(across[0], down[0], across[1] - across[0], down[1] - down[0]);
    }

    private int[] span(double middle, int length, int side) {
        int least = Math.min(length, Math.max(1, side / 20));
        int from = Math.clamp(Math.round(middle - zoom * length / 2), 0, side - least);
        return new int[] {from, Math.clamp(Math.round(middle + zoom * length / 2), from + least, side)};
    }
}
