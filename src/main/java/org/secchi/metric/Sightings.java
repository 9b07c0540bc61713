package org.secchi.metric;

import java.util.List;
import org.secchi.frame.Region;

/** The targets in a frame of that size, oldest first. */
public record Sightings(int width, int height, List<Sighting> targets) {
    /**
     * One target.
     *
     * @param id stays the same for as long as the target is followed
     * @param score its highest, in standard deviations above the frame's mean
     */
    public record Sighting(long id, Region box, double score) {}
}
