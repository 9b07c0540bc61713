package org.secchi.server.http;

import io.micronaut.serde.annotation.Serdeable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;
import org.secchi.metric.LevelChart;

/** A {@link LevelChart} as the API gives it. */
@Serdeable.Serializable
record LevelsJson(List<Integer> before, List<Integer> after, List<@Nullable Double> curve) {
    static LevelsJson of(Frame raw, Frame enhanced) {
        LevelChart chart = LevelChart.of(raw, enhanced);
        return new LevelsJson(chart.before(), chart.after(), chart.curve());
    }
}
