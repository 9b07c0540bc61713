package org.secchi.api;

import java.awt.image.BufferedImage;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/**
 * A picture in a buffer, row by row from the top. It is a view: nothing is copied, and the buffer stays its owner's.
 * Secchi never moves the buffer's position.
 *
 * @param data a heap or direct buffer, whose position is at the first pixel
 * @param width in pixels
 * @param height in pixels
 * @param stride the bytes from the start of one row to that of the next
 * @param format the layout of a row
 */
public record Pixels(ByteBuffer data, int width, int height, int stride, PixelFormat format) {
    /**
     * Checks that the buffer holds such a picture.
     *
     * @throws IllegalArgumentException if it does not
     */
    public Pixels {
        long row = (long) width * format.bytes;
        if (width < 1 || height < 1 || stride < row) {
            throw new IllegalArgumentException("there is no " + width + "x" + height + " picture in " + format
                    + " with a stride of " + stride + " bytes");
        }
        long needed = (height - 1L) * stride + row;
        if (data.remaining() < needed) {
            throw new IllegalArgumentException("a " + width + "x" + height + " picture in " + format + " needs "
                    + needed + " bytes, but the buffer has " + data.remaining() + " after its position");
        }
    }

    /**
     * Makes a black picture with no gaps between its rows, in a direct buffer that the garbage collector frees.
     *
     * @param width in pixels
     * @param height in pixels
     * @param format the layout of a row
     * @return the picture, which is the caller's
     */
    public static Pixels allocate(int width, int height, PixelFormat format) {
        int stride = Math.multiplyExact(width, format.bytes);
        return new Pixels(
                ByteBuffer.allocateDirect(Math.max(0, Math.multiplyExact(stride, height))),
                width,
                height,
                stride,
                format);
    }

    /**
     * Copies the picture, to keep it or to save it with {@code ImageIO}.
     *
     * @return a new image, which is the caller's
     */
    public BufferedImage toImage() {
        return Images.of(this);
    }

    MemorySegment memory() {
        return MemorySegment.ofBuffer(data);
    }
}
