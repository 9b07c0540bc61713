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
    /** Is called for each frame, before it is fitted or applied. Null means that the frame was not denoised. */
    default void setDenoised(@Nullable DenoiseResult result) {}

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

    /**
     * An array of the grade's values that is smoothed over time.
     *
     * @param inertia the share of the smoothing time that applies to them
     * @param hasConfidence whether the last value is a confidence. While that is low, the smoothed values are held
     */
    @SuppressWarnings("ArrayRecordComponent") // Sharing the array is the point.
    record Part(float[] values, double inertia, WhenFrozen whenFrozen, boolean hasConfidence) {
        public static Part curve(float[] values) {
            return new Part(values, 1, WhenFrozen.HOLD, false);
        }

        /** A curve or a matrix, followed by one more value: how far its fit can be trusted, from 0 to 1. */
        public static Part withConfidence(float[] values) {
            return new Part(values, 1, WhenFrozen.HOLD, true);
        }

        public static Part map(float[] values, double inertia) {
            return new Part(values, inertia, WhenFrozen.HOLD_MEAN, false);
        }

        /** A map of local measurements, which does not change the picture by itself. */
        public static Part measurement(float[] values, double inertia) {
            return new Part(values, inertia, WhenFrozen.UPDATE, false);
        }

        public Part copy() {
            return new Part(values.clone(), inertia, whenFrozen, hasConfidence);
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
