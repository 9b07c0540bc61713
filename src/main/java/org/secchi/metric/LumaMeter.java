package org.secchi.metric;

import java.util.stream.IntStream;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Grey;
import org.secchi.frame.Layout;
import org.secchi.kernel.BlockExtremes;
import org.secchi.kernel.ByteSum;

/**
 * Measures EME (Agaian et al.) and the mean over every pixel of a frame: of the luma plane as stored, or of the grey
 * value of an RGB frame. An instance serves one thread and one format.
 */
public final class LumaMeter {
    private static final int BLOCK = BlockExtremes.BLOCK;
    private static final double[] DECIBELS = IntStream.range(0, 256)
            .mapToDouble(level -> 20 * StrictMath.log10(level + 1))
            .toArray();

    /**
     * A frame's measures.
     *
     * @param eme the mean of 20·log10((max + 1) / (min + 1)) over the whole 8x8 blocks, or 0 where there is none
     */
    public record Reading(double eme, double mean) {}

    private final Format format;
    private final byte[] band;
    private final byte[][] rgb;
    private final byte[] least;
    private final byte[] greatest;

    public LumaMeter(Format format) {
        this.format = format;
        band = new byte[BLOCK * format.width()];
        rgb = new byte[3][format.width()];
        least = new byte[format.width()];
        greatest = new byte[format.width()];
    }

    public Reading measure(Frame frame) {
        int width = format.width();
        long levels = 0;
        double contrast = 0;
        for (int top = 0; top < format.height(); top += BLOCK) {
            int rows = Math.min(BLOCK, format.height() - top);
            for (int row = 0; row < rows; row++) {
                readLuma(frame, top + row, row * width);
            }
            levels += ByteSum.run(band, rows * width);
            if (rows == BLOCK) {
                contrast += contrastOfBand();
            }
        }
        int blocks = (width / BLOCK) * (format.height() / BLOCK);
        return new Reading(blocks == 0 ? 0 : contrast / blocks, (double) levels / width / format.height());
    }

    private double contrastOfBand() {
        BlockExtremes.run(band, format.width(), least, greatest);
        double sum = 0;
        for (int left = 0; left + BLOCK <= format.width(); left += BLOCK) {
            sum += DECIBELS[greatest[left] & 0xFF] - DECIBELS[least[left] & 0xFF];
        }
        return sum;
    }

    private void readLuma(Frame frame, int y, int offset) {
        if (format.layout() != Layout.RGB) {
            frame.plane(0).readRow(y, band, offset);
            return;
        }
        for (int c = 0; c < 3; c++) {
            frame.plane(c).readRow(y, rgb[c]);
        }
        Grey.ofRow(rgb, band, offset, format.width());
    }
}
