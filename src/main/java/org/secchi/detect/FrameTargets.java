package org.secchi.detect;

import java.util.List;
import org.secchi.frame.Region;

/** The targets in one frame, oldest first, with the frame's size. */
public record FrameTargets(int width, int height, List<TrackedTarget> targets) {
    /**
     * One target.
     *
     * @param id stays the same for as long as the target is tracked
     * @param score the highest of its pixels, in standard deviations above the frame's mean
     */
    public record TrackedTarget(long id, Region box, double score) {}
}
