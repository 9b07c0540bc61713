package org.secchi.frame;

/** Which planes a frame has. YUV planes come in the order Y, Cb, Cr, and RGB planes in the order R, G, B. */
public enum Layout {
    GREY(1, 0, 0),
    YUV420(3, 1, 1),
    YUV422(3, 1, 0),
    YUV444(3, 0, 0),
    RGB(3, 0, 0);

    private final int planes;
    private final int shiftX;
    private final int shiftY;

    Layout(int planes, int shiftX, int shiftY) {
        this.planes = planes;
        this.shiftX = shiftX;
        this.shiftY = shiftY;
    }

    public int planes() {
        return planes;
    }

    /** The plane that shows the picture best on its own: luma, or for RGB, green. */
    public int detailPlane() {
        return this == RGB ? 1 : 0;
    }

    /** 1 where two pixels of a row share their chroma, else 0. */
    public int shiftX() {
        return shiftX;
    }

    /** 1 where two rows share their chroma, else 0. */
    public int shiftY() {
        return shiftY;
    }
}
