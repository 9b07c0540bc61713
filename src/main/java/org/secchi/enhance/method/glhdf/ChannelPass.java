package org.secchi.enhance.method.glhdf;

import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Levels;
import org.secchi.kernel.lookup.DualLookup;
import org.secchi.kernel.lookup.Fuse;
import org.secchi.kernel.lookup.MapRows;
import org.secchi.kernel.lookup.SubtractMap;

/**
 * Applies live GLHDF to the rows of one channel, in fixed point.
 *
 * <p>A table gives each pixel's signal, and the surround map is subtracted from it. The result indexes two more tables,
 * the stretched and the equalized picture, which the weight map blends. The 256 indices cover only the span of contrast
 * over which the curves are not flat, so a steep curve is sampled more finely than the paper's 8-bit picture would
 * allow.
 */
final class ChannelPass {

    private static final float FLAT_TOLERANCE = 0.25f;
    private static final float FIXED_POINT_RANGE = 32_000;
    private static final int MAX_FRACTION_BITS = 6;

    /**
     * Below this gain limit the curves are interpolated between levels, to avoid banding. From it on they are stepped,
     * as in the paper.
     */
    static final double UNLIMITED_GAIN = 32;

    private final Centring centring;
    private final boolean wholeLevels;
    private final int width;
    private final MapRows surround;
    private final byte[] signalHigh = new byte[256];
    private final byte[] signalLow = new byte[256];
    private final byte[] stretchedTable = new byte[256];
    private final byte[] equalizedTable = new byte[256];
    private final DualLookup signals = new DualLookup();
    private final DualLookup results = new DualLookup();
    private final Fuse fuse;
    private final byte[] first;
    private final byte[] second;
    private final byte[] index;
    private int fraction;

    /** The three rows of scratch may be shared with the other channels, which keeps them in the cache. */
    ChannelPass(int width, MapRows surround, Centring centring, double maxGain, byte[][] scratch) {
        this.centring = centring;
        wholeLevels = maxGain >= UNLIMITED_GAIN;
        this.width = width;
        this.surround = surround;
        fuse = new Fuse(maxGain);
        first = scratch[0];
        second = scratch[1];
        index = scratch[2];
    }

    /** Turns the smoothed curves and map into tables, for one pass from the top row down. */
    void prepare(ChannelCurves curves, Grid surroundMap) {
        float black = centring.signal(0);
        float signalSpan = centring.signal(255) - black;
        Indices indices = indicesFor(curves, signalSpan);
        float extent = (signalSpan + Math.abs(indices.start())) / indices.step();
        fraction = Math.clamp(Math.getExponent(FIXED_POINT_RANGE / extent), 0, MAX_FRACTION_BITS);
        float scale = (1 << fraction) / indices.step();
        for (int i = 0; i < 256; i++) {
            int signal = Math.round((centring.signal(i) - black) * scale);
            signalHigh[i] = (byte) (signal >> 8);
            signalLow[i] = (byte) signal;
            float exact = centring.level(indices.start() + (i + 0.5f) * indices.step());
            float level = wholeLevels ? Math.round(exact) : exact;
            stretchedTable[i] = (byte) Levels.round(Levels.interpolate(curves.stretched(), level));
            equalizedTable[i] = (byte) Levels.round(Levels.interpolate(curves.equalized(), level));
        }
        signals.load(signalHigh, signalLow);
        results.load(stretchedTable, equalizedTable);
        surround.load(surroundMap.values(), indices.start() - black, scale);
    }

    /** Index i stands for the contrasts from start + i·step to the next. */
    private record Indices(float start, float step) {}

    private Indices indicesFor(ChannelCurves curves, float signalSpan) {
        int bottom = 0;
        while (bottom < 254 && isFlat(curves, 0, bottom + 1)) {
            bottom++;
        }
        int top = 255;
        while (top > bottom + 1 && isFlat(curves, 255, top - 1)) {
            top--;
        }
        float lowest = Math.max(centring.contrast(bottom), -signalSpan);
        float span = Math.min(centring.contrast(top), signalSpan) - lowest;
        float step = Math.max(span / 255, 3 * signalSpan / FIXED_POINT_RANGE);
        if (!wholeLevels) {
            return new Indices(lowest - step / 2, step);
        }
        // Most pixels lie near the level of flat water, so there the edges of indices are put on the edges of levels.
        int flat = Levels.round(Picr.level(0));
        float levelWidth = centring.contrast(flat) - centring.contrast(flat - 1);
        float edge = centring.contrast(flat) - levelWidth / 2;
        float fitted = step < levelWidth ? levelWidth / (int) (levelWidth / step) : step;
        return new Indices(edge - (float) Math.ceil((edge - lowest) / fitted) * fitted, fitted);
    }

    private static boolean isFlat(ChannelCurves curves, int from, int to) {
        return Math.abs(curves.stretched()[to] - curves.stretched()[from]) < FLAT_TOLERANCE
                && Math.abs(curves.equalized()[to] - curves.equalized()[from]) < FLAT_TOLERANCE;
    }

    /** Enhances row {@code y} in place. */
    void run(int y, byte[] pixels, MapRows weights) {
        signals.run(pixels, first, second, width);
        surround.moveTo(y);
        SubtractMap.run(first, second, surround, fraction, index, width);
        results.run(index, first, second, width);
        fuse.run(first, second, weights, pixels, width);
    }
}
