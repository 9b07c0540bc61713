package org.secchi.enhance.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisScheduleTest {
    @ParameterizedTest
    @CsvSource({
        "60, 30, 0.7, false, 30",
        "30, 30, 0.7, false, 30",
        "25, 30, 0.7, false, 25",
        "60, 30, 0.7, true, 12",
        "60, 30, 0, true, 60",
        "60, 10, 0.1, false, 30"
    })
    void aSecondHasSoManyFits(int frames, double rate, double smoothing, boolean economizes, int fits) {
        AnalysisSchedule schedule = new AnalysisSchedule();

        assertThat(IntStream.range(0, frames)
                        .filter(_ -> schedule.isDue(1.0 / frames, rate, smoothing, economizes))
                        .count())
                .isEqualTo(fits);
    }
}
