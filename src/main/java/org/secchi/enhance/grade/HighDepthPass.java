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
 * Applies a grade, which works on 8 bits, to a frame of high bit depth without losing precision.
 *
 * <p>A 10-bit frame is the sum of four 8-bit frames, its phases, which are rounded with different offsets. The grade is
 * applied to each, and the results are summed. That interpolates the grade between its levels in all three channels, so
 * the input's low bits fill the steps of a steep curve.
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

    /** Returns the 8-bit frame that a grade is fitted to: the input, mapped by the level window if there is one. */
    public Frame view(Frame in, @Nullable PiecewiseLinear levelWindow) {
        window = levelWindow;
        if (levelWindow == null) {
            return in;
        }
        if (windowed == null) {
            windowed = Frame.allocate(format);
        }
        input.reduce(highDepthOf(in), levelWindow, windowed);
        return windowed;
    }

    /**
     * Writes both the 8-bit and the high-depth planes of {@code out}. If the view was filtered, the filter's change is
     * added to the high-depth levels first.
     */
    public void apply(Grade grade, Frame in, Frame view, @Nullable Frame filtered, double strength, Frame out) {
        HighDepthPlanes total = highDepthOf(out);
        if (grade instanceof IdentityGrade && filtered != null) {
            copyFiltered(highDepthOf(in), view, filtered, total);
        } else {
            sumPhases(grade, in, view, filtered, out);
        }
        if (strength < 1) {
            blend(in, strength, out);
        }
        output.reduce(total, null, out);
    }

    private void sumPhases(Grade grade, Frame in, Frame view, @Nullable Frame filtered, Frame out) {
        HighDepthPlanes total = highDepthOf(out);
        for (int phase = 0; phase < TenToEightBits.PHASES; phase++) {
            for (int p = 0; p < phaseFrame.planes().size(); p++) {
                split(highDepthOf(in), view, filtered, p, phase);
            }
            grade.apply(phaseFrame, out, YuvRows.LumaListener.NONE);
            for (int p = 0; p < phaseFrame.planes().size(); p++) {
                add(out.plane(p), total.plane(p), phase == 0);
            }
        }
    }

    /** Without a grade, the phases would only add up to the levels that they came from. */
    private void copyFiltered(HighDepthPlanes highDepth, Frame view, Frame filtered, HighDepthPlanes total) {
        for (int p = 0; p < total.planes().size(); p++) {
            for (int y = 0; y < total.plane(p).height(); y++) {
                total.plane(p).writeRow(y, read(highDepth, view, filtered, p, y));
            }
        }
    }

    private short[] read(HighDepthPlanes highDepth, Frame view, @Nullable Frame filtered, int p, int y) {
        short[] levels = input.read(highDepth, window, p, y);
        if (filtered != null) {
            view.plane(p).readRow(y, otherRow);
            filtered.plane(p).readRow(y, row);
            TenToEightBits.addChange(levels, otherRow, row, view.plane(p).width());
        }
        return levels;
    }

    private void split(HighDepthPlanes highDepth, Frame view, @Nullable Frame filtered, int p, int phase) {
        Plane plane = phaseFrame.plane(p);
        for (int y = 0; y < plane.height(); y++) {
            TenToEightBits.run(read(highDepth, view, filtered, p, y), phase, row, plane.width());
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

    /** Blends the high-depth planes of {@code out} with the input. A strength of 0 gives the input. */
    public void blend(Frame in, double strength, Frame out) {
        int weight = (int) Math.round(strength * Blend.ONE);
        for (int p = 0; p < phaseFrame.planes().size(); p++) {
            Plane16 plane = highDepthOf(out).plane(p);
            for (int y = 0; y < plane.height(); y++) {
                short[] levels = input.read(highDepthOf(in), null, p, y);
                if (weight > 0) {
                    plane.readRow(y, sums);
                    for (int x = 0; x < plane.width(); x++) {
                        levels[x] += (short) Math.floorDiv((sums[x] - levels[x]) * weight + Blend.ONE / 2, Blend.ONE);
                    }
                }
                plane.writeRow(y, levels);
            }
        }
    }

    private static HighDepthPlanes highDepthOf(Frame frame) {
        return Objects.requireNonNull(frame.highDepth(), "a high-depth input needs a high-depth output");
    }
}
