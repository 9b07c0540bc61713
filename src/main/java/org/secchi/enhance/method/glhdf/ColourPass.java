package org.secchi.enhance.method.glhdf;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.colour.BayerRows;
import org.secchi.kernel.colour.RgbRows;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.lookup.Fuse;
import org.secchi.kernel.lookup.MapRows;

/**
 * Runs the three {@link ChannelPass}es over a frame's rows.
 *
 * <p>In 4:2:0 HD video, red and blue are processed at chroma resolution, which halves the work. A smaller picture has
 * more of its detail in single pixels, and the paper's stepped curves would magnify the error. So small pictures, and
 * those without a gain limit, are processed at full resolution.
 */
final class ColourPass {
    private static final int CELL = CellMeans.CELL;

    private static final int HD = 1280 * 720;

    private final Format format;
    private final RgbRows full;
    private final @Nullable BayerRows subsampled;
    private final MapRows weights;
    private final MapRows chromaSizeWeights;
    private final List<ChannelPass> channels;

    ColourPass(Format format, Centring centring, double maxGain) {
        this.format = format;
        boolean subsamples = format.layout() == Layout.YUV420
                && format.width() * format.height() >= HD
                && maxGain < ChannelPass.UNLIMITED_GAIN;
        full = new RgbRows(format);
        subsampled = subsamples ? new BayerRows(format) : null;
        weights = new MapRows(format.width(), format.height(), 2 * CELL, true);
        chromaSizeWeights = new MapRows(format.planeWidth(1), format.planeHeight(1), CELL, true);
        byte[][] scratch = new byte[3][format.width()];
        channels = IntStream.range(0, 3)
                .mapToObj(c -> {
                    int plane = subsamples && c != 1 ? 1 : 0;
                    int width = format.planeWidth(plane);
                    return new ChannelPass(
                            width,
                            new MapRows(width, format.planeHeight(plane), CELL >> plane, false),
                            centring,
                            maxGain,
                            scratch);
                })
                .toList();
    }

    ChannelPass channel(int index) {
        return channels.get(index);
    }

    /** The shares of the equalized picture are for cells of 32x32 pixels. */
    void run(float[] shares, Frame in, Frame out, YuvRows.LumaListener listener) {
        weights.load(shares, 0, Fuse.ONE);
        if (subsampled == null) {
            runInFull(in, out);
            return;
        }
        chromaSizeWeights.load(shares, 0, Fuse.ONE);
        for (int top = 0; top < format.height(); top += 2) {
            int rows = subsampled.read(in, top);
            weights.moveTo(top);
            chromaSizeWeights.moveTo(top / 2);
            channel(0).run(top / 2, subsampled.red(), chromaSizeWeights);
            channel(2).run(top / 2, subsampled.blue(), chromaSizeWeights);
            for (int row = 0; row < rows; row++) {
                channel(1).run(top + row, subsampled.green(row), weights);
            }
            subsampled.write(out, listener);
        }
    }

    private void runInFull(Frame in, Frame out) {
        for (int y = 0; y < format.height(); y++) {
            byte[][] rgb = full.read(in, y);
            weights.moveTo(y);
            for (int c = 0; c < 3; c++) {
                channel(c).run(y, rgb[c], weights);
            }
            full.write(out, y);
        }
    }
}
