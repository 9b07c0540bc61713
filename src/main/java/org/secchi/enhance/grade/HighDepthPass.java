package org.secchi.enhance.grade;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Plane;
import org.secchi.frame.Plane16;
import org.secchi.kernel.colour.HighDepthRows;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.lookup.Blend;
import org.secchi.kernel.lookup.PiecewiseLinear;
import org.secchi.kernel.lookup.TenToEightBits;
import org.secchi.kernel.statistics.Accumulate;

/**
 * Takes a deep frame through a grade without losing its depth, though every grade is made for 8 bits.
 *
 * <p>A 10-bit frame is the sum of four 8-bit frames that are rounded at different points. Each goes through the grade,
 * and the results are added up again. That interpolates the grade between its levels, in all three channels, so a steep
 * curve fills its steps with the input's own detail.
 */
public final class HighDepthPass {
    private final Format format;
    private final int bits;
    private final HighDepthRows input;
    private final HighDepthRows output;
    private final Frame phaseFrame;
    private final short[] sums;
    private final byte[] row;
    private final byte[] otherRow;
    private @Nullable Frame windowed;
    private @Nullable PiecewiseLinear window;

    public HighDepthPass(Format format, int bits) {
        this.format = format;
        this.bits = bits;
        input = new HighDepthRows(format, bits);
        output = new HighDepthRows(format, HighDepthPlanes.ENHANCED_BITS);
        phaseFrame = Frame.allocate(format);
        sums = new short[format.width()];
        row = new byte[format.width()];
        otherRow = new byte[format.width()];
    }

    public boolean matches(Format other, int otherBits) {
        return format.equals(other) && bits == otherBits;
    }

    /** The 8-bit frame that a grade is fitted to: the input as it looks through the window, if there is one. */
    public Frame view(Frame in, @Nullable PiecewiseLinear through) {
        window = through;
        if (through == null) {
            return in;
        }
        if (windowed == null) {
            windowed = Frame.allocate(format);
        }
        input.reduce(highDepthOf(in), through, windowed);
        return windowed;
    }

    /** Fills both depths of {@code out}. What a filter made of the view, if one ran, is carried over to the deep levels. */
    public void apply(Grade grade, Frame in, Frame view, @Nullable Frame filtered, double strength, Frame out) {
        HighDepthPlanes total = highDepthOf(out);
        for (int turn = 0; turn < TenToEightBits.PHASES; turn++) {
            for (int p = 0; p < phaseFrame.planes().size(); p++) {
                split(highDepthOf(in), view, filtered, p, turn);
            }
            grade.apply(phaseFrame, out, YuvRows.Watcher.NONE);
            for (int p = 0; p < phaseFrame.planes().size(); p++) {
                add(out.plane(p), total.plane(p), turn == 0);
            }
        }
        if (strength < 1) {
            blend(in, strength, out);
        }
        output.reduce(total, null, out);
    }

    private void split(HighDepthPlanes highDepth, Frame view, @Nullable Frame filtered, int p, int turn) {
        Plane plane = phaseFrame.plane(p);
        for (int y = 0; y < plane.height(); y++) {
            short[] levels = input.read(highDepth, window, p, y);
            if (filtered != null) {
                filtered.plane(p).readRow(y, row);
                view.plane(p).readRow(y, otherRow);
                for (int x = 0; x < plane.width(); x++) {
                    levels[x] += (short) (TenToEightBits.PHASES * ((row[x] & 0xFF) - (otherRow[x] & 0xFF)));
                }
            }
            TenToEightBits.run(levels, turn, row, plane.width());
            plane.writeRow(y, row);
        }
    }

    private void add(Plane graded, Plane16 total, boolean first) {
        for (int y = 0; y < graded.height(); y++) {
            if (first) {
                Arrays.fill(sums, (short) 0);
            } else {
                total.readRow(y, sums);
            }
            graded.readRow(y, row);
            Accumulate.run(row, sums, graded.width());
            total.writeRow(y, sums);
        }
    }

    /** Takes the deep planes of {@code out} towards the input. With a strength of 0 they become it. */
    public void blend(Frame in, double strength, Frame out) {
        int weight = (int) Math.round(strength * Blend.ONE);
        for (int p = 0; p < phaseFrame.planes().size(); p++) {
            Plane16 plane = highDepthOf(out).plane(p);
            for (int y = 0; y < plane.height(); y++) {
                short[] levels = input.read(highDepthOf(in), null, p, y);
                plane.readRow(y, sums);
                for (int x = 0; x < plane.width(); x++) {
                    levels[x] += (short) Math.floorDiv((sums[x] - levels[x]) * weight + Blend.ONE / 2, Blend.ONE);
                }
                plane.writeRow(y, levels);
            }
        }
    }

    private static HighDepthPlanes highDepthOf(Frame frame) {
        return Objects.requireNonNull(frame.highDepth(), "a deep input needs a deep output");
    }
}
