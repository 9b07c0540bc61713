package org.secchi.pipeline;

import org.jspecify.annotations.Nullable;
import org.secchi.detect.FrameTargets;
import org.secchi.enhance.Job;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.telemetry.Telemetry;

/** What the telemetry says of a frame that has been enhanced. */
public final class Description {
    private Description() {}

    public static Telemetry of(
            Job job, long frame, double seconds, Telemetry.@Nullable Live live, @Nullable FrameTargets targets) {
        SceneKind scene = job.scene();
        return new Telemetry(
                frame,
                seconds,
                job.method().label(),
                scene == null ? null : scene.label(),
                job.before().eme(),
                job.after().eme(),
                job.before().mean(),
                job.after().mean(),
                job.sceneCut(),
                live,
                null,
                targets);
    }
}
