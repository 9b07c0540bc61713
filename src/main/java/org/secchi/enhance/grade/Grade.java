package org.secchi.enhance.grade;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;

/**
 * The correction that a method computes for one frame, in three steps: fit, smooth, apply. A grade is made for one
 * format, owns its buffers and is fitted again for each frame. One thread uses it at a time.
 */
public interface Grade {
    /** Analyses the frame and replaces the grade's values. Statistics come from the region. */
    void fit(Frame frame, Region region);

    /** The values that are smoothed, in place, between fitting and applying. The list is the same for every frame. */
    List<Part> parts();

    /** Writes every pixel of {@code out} and none of {@code in}. The listener gets either every luma row or none. */
    void apply(Frame in, Frame out, YuvRows.LumaListener listener);

    /**
     * Names the kind of scene that the smoothed values indicate, or returns null if the method does not classify.
     *
     * @param before the previous frame's name, which is kept while the evidence is unclear
     */
    default @Nullable String scene(@Nullable String before) {
        return null;
    }

    /** How the input is to be denoised before this grade is applied, or null for not at all. */
    default @Nullable Denoising denoising() {
        return null;
    }

    /** The temporal filter's strength from 0 to 1, and the standard deviation of the noise in levels. */
    record Denoising(double strength, double noise) {}

    /**
     * An array of the grade's values that is smoothed over time.
     *
     * @param inertia the share of the smoothing time that applies to them
     */
    @SuppressWarnings("ArrayRecordComponent") // Sharing the array is the point.
    record Part(float[] values, double inertia, WhenFrozen whenFrozen) {
        public static Part curve(float[] values) {
            return new Part(values, 1, WhenFrozen.HOLD);
        }

        public static Part map(float[] values, double inertia) {
            return new Part(values, inertia, WhenFrozen.HOLD_MEAN);
        }

        /** A map of local measurements, which does not change the picture by itself. */
        public static Part measurement(float[] values, double inertia) {
            return new Part(values, inertia, WhenFrozen.UPDATE);
        }
    }

    /**
     * What happens to a part while the grade is frozen: it holds its values, holds only their mean, or goes on
     * updating. A map that held its values would burn the old scene into the new one.
     */
    enum WhenFrozen {
        HOLD,
        HOLD_MEAN,
        UPDATE
    }
}
