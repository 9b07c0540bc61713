package org.secchi.frame;

/** A frame's size, planes and colour. */
public record Format(int width, int height, Layout layout, ColourSpace colour) {
    /** 4:2:0 in BT.709 with limited range, which every encoder and player takes. */
    public static Format ofUsualVideo(int width, int height) {
        return new Format(width, height, Layout.YUV420, new ColourSpace(ColourSpace.Matrix.BT709, false));
    }

    public int planeWidth(int plane) {
        return plane == 0 ? width : Math.ceilDiv(width, 1 << layout.shiftX());
    }

    public int planeHeight(int plane) {
        return plane == 0 ? height : Math.ceilDiv(height, 1 << layout.shiftY());
    }

    /** Whether luma row {@code y} is the last of those that share a chroma row. */
    public boolean endsChromaRow(int y) {
        return layout.shiftY() == 0 || y % 2 == 1 || y == height - 1;
    }

    public Region whole() {
        return new Region(0, 0, width, height);
    }
}
