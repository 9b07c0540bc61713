package org.secchi.enhance.glhdf;

import org.secchi.enhance.grade.Grid;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.grade.MapRows;
import org.secchi.frame.Format;
import org.secchi.kernel.Blend;
import org.secchi.kernel.Confine;
import org.secchi.kernel.Lookup;
import org.secchi.kernel.SubtractMap;

/**
 * Applies live GLHDF to the rows of one channel, in fixed point.
 *
 * <p>A table gives each pixel's signal, and the surround map is subtracted from it. The result indexes two more tables,
 * the stretched and the equalized picture, which the weight map blends. The 256 indices cover only the span of contrast
 * over which the curves move, so a steep curve is sampled more finely than the paper's 8-bit picture would allow.
 */
final class ChannelPass {
    private static final float STILL = 0.25f;
    private static final float FIXED_POINT_RANGE = 32_000;

    private final Centring centring;
    private final int width;
    private final MapRows surround;
    private final byte[] signalHigh = new byte[256];
    private final byte[] signalLow = new byte[256];
    private final byte[] stretchedTable = new byte[256];
    private final byte[] equalizedTable = new byte[256];
    private final byte[] first;
    private final byte[] second;
    private final byte[] index;

    ChannelPass(Format format, Centring centring) {
        this.centring = centring;
        width = format.width();
        surround = new MapRows(format);
        first = new byte[width];
        second = new byte[width];
        index = new byte[width];
    }

    /** Turns the smoothed curves and map into tables, for one pass from the top row down. */
    void prepare(ChannelCurves curves, Grid surroundMap) {
        int bottom = 0;
        while (bottom < 254 && isStill(curves, 0, bottom + 1)) {
            bottom++;
        }
        int top = 255;
        while (top > bottom + 1 && isStill(curves, 255, top - 1)) {
            top--;
        }
        float black = centring.signal(0);
        float signalSpan = centring.signal(255) - black;
        float lowest = Math.max(centring.contrast(bottom), -signalSpan);
        float span = Math.min(centring.contrast(top), signalSpan) - lowest;
        float finestStep = (signalSpan + Math.abs(lowest)) * SubtractMap.ONE / FIXED_POINT_RANGE;
        float step = Math.max(span / 255, finestStep);
        float scale = SubtractMap.ONE / step;
        for (int i = 0; i < 256; i++) {
            int signal = Math.round((centring.signal(i) - black) * scale);
            signalHigh[i] = (byte) (signal >> 8);
            signalLow[i] = (byte) signal;
            float level = centring.level(lowest + i * step);
            stretchedTable[i] = (byte) Levels.round(Levels.interpolate(curves.stretched(), level));
            equalizedTable[i] = (byte) Levels.round(Levels.interpolate(curves.equalized(), level));
        }
        surround.load(surroundMap, lowest - black, scale);
    }

    private static boolean isStill(ChannelCurves curves, int from, int to) {
        return Math.abs(curves.stretched()[to] - curves.stretched()[from]) < STILL
                && Math.abs(curves.equalized()[to] - curves.equalized()[from]) < STILL;
    }

    /** Enhances row {@code y} in place. */
    void run(int y, byte[] pixels, short[] weights, Confine limit) {
        Lookup.run(signalHigh, pixels, first, width);
        Lookup.run(signalLow, pixels, second, width);
        SubtractMap.run(first, second, surround.row(y), index, width);
        Lookup.run(stretchedTable, index, first, width);
        Lookup.run(equalizedTable, index, second, width);
        Blend.run(first, second, weights, first, width);
        limit.run(pixels, first, pixels, width);
    }
}
