package org.secchi.enhance.analysis;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.FROZEN;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.temporal.Smoother;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.kernel.lookup.PiecewiseLinear;

/**
 * Finds the window of levels that a thermal camera's 16-bit grey picture uses, which may be a few hundred of 65,536, and
 * follows it over time. The methods then see that window as their whole range.
 *
 * <p>The bulk of the picture gets three quarters of the range. What lies beyond is squeezed into the rest, so that an
 * exhaust or a dead pixel neither crushes the sea nor is clipped.
 */
public final class ThermalAutoRange {
    private static final int SAMPLES = 20_000;

    /** The ends of the picture and of its bulk, in rising order, and then its median. */
    private static final double[] QUANTILES = {0.0005, 0.02, 0.98, 0.9995, 0.5};

    private static final double BULK_SHARE = 0.76;

    /** One count of the camera becomes one 8-bit level at most. Any more gain is the method's, under its limit. */
    private static final double STEEPEST = 4;

    private final Smoother smoother = new Smoother();
    private final float[] marks = new float[QUANTILES.length];
    private final List<Grade.Part> parts = List.of(Grade.Part.curve(marks));
    private int[] samples = {};

    public static boolean suits(Frame frame) {
        return frame.highDepth() != null
                && frame.highDepth().bits() > HighDepthPlanes.ENHANCED_BITS
                && frame.format().layout() == Layout.GREY;
    }

    /** Makes the next window that of its own frame alone. */
    public void forget() {
        smoother.reset();
    }

    /** The window for this frame, or null where the picture fills its range as it is. */
    public @Nullable PiecewiseLinear follow(
            HighDepthPlanes highDepth, Region region, Settings settings, double elapsed) {
        float low = marks[1];
        float high = marks[2];
        measure(highDepth, region);
        // A camera's recalibration can move every level at once, and a window that lagged would show nothing.
        boolean lost = marks[4] < low || marks[4] > high;
        if (settings.get(FROZEN)) {
            smoother.hold(parts, elapsed, SMOOTHING.defaultValue());
        } else {
            if (lost || settings.get(EXACT) || settings.get(SMOOTHING) == 0) {
                smoother.reset();
            }
            smoother.smooth(parts, elapsed, settings.get(SMOOTHING));
        }
        return window(highDepth);
    }

    /** The least and the greatest level mark borders and dead pixels, so they do not count. */
    private void measure(HighDepthPlanes highDepth, Region region) {
        int pitch = region.pitchFor(SAMPLES);
        int most = Math.ceilDiv(region.width(), pitch) * Math.ceilDiv(region.height(), pitch);
        samples = samples.length < most ? new int[most] : samples;
        int count = 0;
        for (int y = region.y() + pitch / 2; y < region.bottom(); y += pitch) {
            for (int x = region.x() + Levels.stagger(y, pitch); x < region.right(); x += pitch) {
                samples[count] = highDepth.plane(0).get(x, y);
                count += samples[count] > 0 && samples[count] < highDepth.greatest() ? 1 : 0;
            }
        }
        Arrays.sort(samples, 0, count);
        for (int i = 0; i < marks.length; i++) {
            marks[i] =
                    count == 0 ? (float) (QUANTILES[i] * highDepth.greatest()) : samples[(int) (QUANTILES[i] * count)];
        }
    }

    private @Nullable PiecewiseLinear window(HighDepthPlanes highDepth) {
        double slope = Math.min(STEEPEST, BULK_SHARE * PiecewiseLinear.WHITE / (marks[2] - marks[1]));
        if (slope * highDepth.greatest() <= PiecewiseLinear.WHITE) {
            return null;
        }
        // Knees lie on whole levels. Their heights make up for that, so that the picture does not move in steps.
        int low = (int) Math.floor(marks[1]);
        int high = (int) Math.ceil(marks[2]);
        double bottom = PiecewiseLinear.WHITE / 2.0 + slope * (low - (marks[1] + marks[2]) / 2);
        double top = bottom + slope * (high - low);
        return new PiecewiseLinear(
                new int[] {
                    (int) Math.min(marks[0], low - bottom / slope),
                    low,
                    high,
                    (int) Math.max(marks[3], high + (PiecewiseLinear.WHITE - top) / slope)
                },
                new double[] {0, bottom, top, PiecewiseLinear.WHITE});
    }
}
