package org.secchi.server.http;

import io.micronaut.serde.annotation.Serdeable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Affine;
import org.secchi.metric.LevelChart;
import org.secchi.server.camera.FramePair;
import org.secchi.telemetry.Telemetry;

/** A {@link LevelChart} as the API gives it. */
@Serdeable.Serializable
record LevelsJson(List<Integer> before, List<Integer> after, List<@Nullable Double> curve) {
    static LevelsJson of(FramePair frames) {
        Telemetry.Stabilized stabilized = frames.telemetry().stabilized();
        LevelChart chart = LevelChart.of(
                frames.raw().view(),
                frames.enhanced().view(),
                stabilized == null ? Affine.IDENTITY : stabilized.viewport().toCamera());
        return new LevelsJson(chart.before(), chart.after(), chart.curve());
    }
}
