package org.secchi.api;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;

/**
 * Converts between {@link BufferedImage} and {@link Pixels}. It copies raw samples, since Java's colour conversion
 * would apply a gamma curve to grey.
 */
final class Images {
    private Images() {}

    /** Returns the image itself if its samples are plain grey or 8-bit RGB, and otherwise an RGB copy. */
    static BufferedImage plain(BufferedImage image) {
        ColorModel model = image.getColorModel();
        int bits = model.getComponentSize(0);
        boolean grey =
                model instanceof ComponentColorModel && model.getNumComponents() == 1 && (bits == 8 || bits == 16);
        boolean rgb = !(model instanceof IndexColorModel)
                && model.getColorSpace().getType() == ColorSpace.TYPE_RGB
                && bits == 8
                && !model.isAlphaPremultiplied();
        if (grey || rgb) {
            return image;
        }
        int width = image.getWidth();
        int height = image.getHeight();
        BufferedImage copy = new BufferedImage(
                width, height, model.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        copy.setRGB(0, 0, width, height, image.getRGB(0, 0, width, height, null, 0, width), 0, width);
        return copy;
    }

    static PixelFormat formatOf(BufferedImage plain) {
        ColorModel model = plain.getColorModel();
        return model.getNumComponents() > 1
                ? PixelFormat.RGB24
                : model.getComponentSize(0) == 8 ? PixelFormat.GRAY : PixelFormat.GRAY16;
    }

    static void read(BufferedImage plain, Pixels into) {
        int bands = plain.getRaster().getNumBands();
        int[] samples = new int[into.width() * bands];
        byte[] row = new byte[into.width() * into.format().bytes];
        for (int y = 0; y < into.height(); y++) {
            plain.getRaster().getPixels(0, y, into.width(), 1, samples);
            for (int x = 0, i = 0; x < into.width(); x++) {
                for (int part = 0; part < into.format().bytes; part++) {
                    row[i++] = (byte) (bands == 1 ? samples[x] >> (8 * part) : samples[x * bands + part]);
                }
            }
            into.data().put(into.data().position() + y * into.stride(), row);
        }
    }

    /** Returns the pixels as an image with the type and the alpha channel of the original. */
    static BufferedImage like(BufferedImage plain, Pixels pixels) {
        if (formatOf(plain) != PixelFormat.RGB24) {
            return of(pixels);
        }
        WritableRaster raster = plain.getRaster().createCompatibleWritableRaster();
        if (plain.getColorModel().hasAlpha()) {
            raster.setRect(plain.getRaster());
        }
        write(pixels, raster.createWritableChild(0, 0, pixels.width(), pixels.height(), 0, 0, new int[] {0, 1, 2}));
        return new BufferedImage(plain.getColorModel(), raster, false, null);
    }

    static BufferedImage of(Pixels pixels) {
        int type =
                switch (pixels.format()) {
                    case BGR24, RGB24 -> BufferedImage.TYPE_3BYTE_BGR;
                    case GRAY -> BufferedImage.TYPE_BYTE_GRAY;
                    case GRAY16 -> BufferedImage.TYPE_USHORT_GRAY;
                };
        BufferedImage image = new BufferedImage(pixels.width(), pixels.height(), type);
        write(pixels, image.getRaster());
        return image;
    }

    private static void write(Pixels pixels, WritableRaster raster) {
        byte[] row = new byte[pixels.width() * pixels.format().bytes];
        int[] samples = new int[pixels.width() * raster.getNumBands()];
        for (int y = 0; y < pixels.height(); y++) {
            pixels.data().get(pixels.data().position() + y * pixels.stride(), row);
            for (int i = 0; i < samples.length; i++) {
                samples[i] = switch (pixels.format()) {
                    case RGB24, GRAY -> row[i] & 0xFF;
                    case BGR24 -> row[i + 2 - 2 * (i % 3)] & 0xFF;
                    case GRAY16 -> (row[2 * i] & 0xFF) | (row[2 * i + 1] & 0xFF) << 8;
                };
            }
            raster.setPixels(0, y, pixels.width(), 1, samples);
        }
    }
}
