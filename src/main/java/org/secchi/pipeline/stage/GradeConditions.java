package org.secchi.pipeline.stage;

import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;
import org.secchi.frame.Region;

/** What a frame was graded under. A grade carries over only to frames for which the same holds. */
record GradeConditions(Settings settings, Format format, Region region) {
    static GradeConditions of(FrameContext frame) {
        return new GradeConditions(frame.settings, frame.input().format(), frame.cameraRegion());
    }

    boolean holdFor(FrameContext frame) {
        return format.equals(frame.input().format())
                && region.equals(frame.cameraRegion())
                && settings.sharesGradeWith(frame.settings);
    }
}
