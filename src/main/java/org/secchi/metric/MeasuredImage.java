package org.secchi.metric;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;
import org.secchi.frame.Grey;
import org.secchi.frame.MatrixRow;
import org.secchi.kernel.colour.RgbRows;

/**
 * A copy of a frame as 8-bit R, G, B and grey, to be measured. Features that several metrics or comparisons need are
 * computed once. It is thread-safe.
 */
public final class MeasuredImage {
    private final int width;
    private final int height;
    private final byte[][] rgb;
    private final byte[] grey;
    private final LumaMeter.LumaStats luma;
    private Fsim.@Nullable FsimFeatures fsim;
    private Vsi.@Nullable VsiFeatures vsi;

    public MeasuredImage(Frame frame) {
        width = frame.format().width();
        height = frame.format().height();
        rgb = new byte[3][width * height];
        grey = new byte[width * height];
        luma = new LumaMeter(frame.format()).measure(frame);
        RgbRows rows = new RgbRows(frame.format());
        for (int y = 0; y < height; y++) {
            byte[][] row = rows.read(frame, y);
            for (int c = 0; c < 3; c++) {
                System.arraycopy(row[c], 0, rgb[c], y * width, width);
            }
            Grey.ofRow(row, grey, y * width, width);
        }
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int size() {
        return grey.length;
    }

    /** Pixels are indexed row by row. */
    public int grey(int pixel) {
        return grey[pixel] & 0xFF;
    }

    public byte[] greys() {
        return grey;
    }

    int level(int channel, int pixel) {
        return rgb[channel][pixel] & 0xFF;
    }

    /** V of HSV. */
    public int value(int pixel) {
        return Math.max(level(0, pixel), Math.max(level(1, pixel), level(2, pixel)));
    }

    IntToDoubleFunction combined(MatrixRow weights) {
        return pixel -> weights.of(level(0, pixel), level(1, pixel), level(2, pixel));
    }

    LumaMeter.LumaStats luma() {
        return luma;
    }

    /** The histogram of 256 levels, as shares of all pixels. */
    double[] histogram(IntUnaryOperator level) {
        int[] counts = new int[256];
        for (int pixel = 0; pixel < size(); pixel++) {
            counts[level.applyAsInt(pixel)]++;
        }
        return IntStream.of(counts)
                .mapToDouble(count -> (double) count / size())
                .toArray();
    }

    /** Downsamples a plane of this image's size to about 256 on its shorter side, as FSIM and VSI require. */
    DoubleImage reduced(IntToDoubleFunction picture) {
        return DoubleImage.ofBlocks(width, height, Math.max(1, Math.round(Math.min(width, height) / 256f)), picture);
    }

    synchronized Fsim.FsimFeatures fsim() {
        if (fsim == null) {
            fsim = Fsim.FsimFeatures.of(this);
        }
        return fsim;
    }

    synchronized Vsi.VsiFeatures vsi() {
        if (vsi == null) {
            vsi = Vsi.VsiFeatures.of(this);
        }
        return vsi;
    }
}
