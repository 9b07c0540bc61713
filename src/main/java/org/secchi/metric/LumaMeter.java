package org.secchi.metric;

import java.util.stream.IntStream;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Grey;
import org.secchi.frame.Layout;
import org.secchi.kernel.statistics.BlockStatistics;

/**
 * Measures EME (Agaian et al.) and the mean over every pixel of a frame: of the luma plane as stored, or of the grey
 * value of an RGB frame. An instance is for one format, and is not thread-safe.
 */
public final class LumaMeter {
    private static final int BLOCK = BlockStatistics.BLOCK;

    /** Decibels are kept in fixed point, since integers are summed faster than doubles. */
    private static final double ONE_DECIBEL = 1L << 36;

    private static final long[] DECIBELS = IntStream.range(0, 256)
            .mapToLong(level -> Math.round(ONE_DECIBEL * 20 * StrictMath.log10(level + 1)))
            .toArray();

    /**
     * A frame's EME and mean luma.
     *
     * @param eme the mean of 20·log10((max + 1) / (min + 1)) over the whole 8x8 blocks, or 0 where there is none
     */
    public record LumaStats(double eme, double mean) {}

    private final Format format;
    private final byte[][] rgb;
    private final byte[][] band;
    private final byte[] extremes;
    private int rowsAdded;
    private long levelSum;
    private double contrast;

    public LumaMeter(Format format) {
        this.format = format;
        rgb = new byte[3][format.width()];
        band = new byte[BLOCK][format.width()];
        extremes = new byte[format.width()];
    }

    public LumaStats measure(Frame frame) {
        clear();
        for (int top = 0; top < format.height(); top += BLOCK) {
            int rows = Math.min(BLOCK, format.height() - top);
            for (int row = 0; row < rows; row++) {
                readLuma(frame, top + row, band[row]);
            }
            add(band, rows);
        }
        return stats();
    }

    /** Starts a frame whose rows will be passed to {@link #add}. */
    public void clear() {
        rowsAdded = 0;
        levelSum = 0;
        contrast = 0;
    }

    /** Adds the next eight rows, or fewer at the bottom of the frame. */
    public void add(byte[][] luma, int rows) {
        int width = format.width();
        if (rows == BLOCK) {
            levelSum += BlockStatistics.run(luma, extremes, width);
            contrast += contrastOfBand() / ONE_DECIBEL;
        }
        for (int row = 0; row < rows; row++) {
            for (int x = rows == BLOCK ? width - width % BLOCK : 0; x < width; x++) {
                levelSum += luma[row][x] & 0xFF;
            }
        }
        rowsAdded += rows;
    }

    public boolean isComplete() {
        return rowsAdded == format.height();
    }

    public LumaStats stats() {
        int blocks = (format.width() / BLOCK) * (format.height() / BLOCK);
        return new LumaStats(blocks == 0 ? 0 : contrast / blocks, (double) levelSum / format.width() / format.height());
    }

    private long contrastOfBand() {
        byte[] pairs = extremes;
        long sum = 0;
        for (int left = 0; left <= pairs.length - BLOCK; left += BLOCK) {
            sum += DECIBELS[pairs[left + 1] & 0xFF] - DECIBELS[pairs[left] & 0xFF];
        }
        return sum;
    }

    private void readLuma(Frame frame, int y, byte[] row) {
        if (format.layout() != Layout.RGB) {
            frame.plane(0).readRow(y, row);
            return;
        }
        for (int c = 0; c < 3; c++) {
            frame.plane(c).readRow(y, rgb[c]);
        }
        Grey.ofRow(rgb, row, 0, format.width());
    }
}
