package org.secchi.enhance.grade;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;

/**
 * What a method decided about one frame, in three steps: fit, smooth, apply. A grade is made for one format, owns its
 * buffers and is fitted again for each frame. One thread uses it at a time.
 */
public interface Grade {
    /** Is called for each frame, before it is fitted or applied. Null means that the frame was not denoised. */
    default void setDenoised(@Nullable DenoiseResult result) {}

    /** Looks at the frame and replaces the grade's values. Statistics come from the region. */
    void fit(Frame frame, Region region);

    /** The values that are smoothed, in place, between fitting and applying. The list is the same for every frame. */
    List<Part> parts();

    /** Writes every pixel of {@code out} and none of {@code in}. The watcher is shown either all of the luma or none. */
    void apply(Frame in, Frame out, YuvRows.Watcher watcher);

    /**
     * The name of the kind of scene that the smoothed values stand for, or null if the method tells none apart.
     *
     * @param before the name for the frame before, which holds while there is doubt
     */
    default @Nullable String scene(@Nullable String before) {
        return null;
    }

    /**
     * Values to smooth.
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

        /** Something measured of each place in the picture, which decides nothing by itself. */
        public static Part measurement(float[] values, double inertia) {
            return new Part(values, inertia, WhenFrozen.UPDATE);
        }
    }

    /** What a part does while the grade is frozen. A map that stood still would burn the old scene into the new one. */
    enum WhenFrozen {
        HOLD,
        HOLD_MEAN,
        UPDATE
    }
}
