package org.secchi.api;

import org.secchi.frame.PackedFormat;

/** How the bytes of a row of {@link Pixels} are laid out. All are in full range, with 0 for black. */
public enum PixelFormat {
    /** Three bytes a pixel: blue, green and red, as in OpenCV. */
    BGR24(3, PackedFormat.BGR24),

    /** Three bytes a pixel: red, green and blue. */
    RGB24(3, PackedFormat.RGB24),

    /** One byte a pixel. */
    GRAY(1, PackedFormat.GRAY),

    /** A thermal camera's counts, as two bytes a pixel with the low one first. It serves only as an input. */
    GRAY16(2, PackedFormat.GRAY);

    final int bytes;

    /** For {@link #GRAY16}, this is the format of the enhanced result. */
    final PackedFormat packing;

    PixelFormat(int bytes, PackedFormat packing) {
        this.bytes = bytes;
        this.packing = packing;
    }

    void requireOutput() {
        if (this == GRAY16) {
            throw new IllegalArgumentException("enhanced pixels have 8 bits, so ask for GRAY in place of GRAY16");
        }
    }
}
