package org.secchi.detect;

import java.util.List;
import org.secchi.frame.Region;

/** The targets in a frame of that size, oldest first. */
public record FrameTargets(int width, int height, List<TrackedTarget> targets) {
    /**
     * One target.
     *
     * @param id stays the same for as long as the target is followed
     * @param score its highest, in standard deviations above the frame's mean
     */
    public record TrackedTarget(long id, Region box, double score) {}
}
