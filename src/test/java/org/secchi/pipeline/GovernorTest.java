package org.secchi.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.testing.CapturedLog;

class GovernorTest {
    @AutoClose
    private final CapturedLog captured = new CapturedLog();

    private final List<String> log = captured.lines();
    private final Governor governor = new Governor();
    private double now = 100;

    /** Frames come at 30 a second, while the backlog goes evenly from one value to another. */
    private Governor.Economy after(double seconds, double from, double to) {
        int frames = (int) (30 * seconds);
        for (int i = 0; i <= frames; i++) {
            now += 1 / 30.0;
            governor.observe(now, from + (to - from) * i / frames);
        }
        return governor.economy();
    }

    @Test
    void analysisGoesFirstAndThenTheEncoderWellBeforeAFrameIsDropped() {
        assertThat(after(1, 0, 0.4)).isEqualTo(Governor.Economy.ANALYSIS);
        assertThat(after(0.5, 0.4, 0.6)).isEqualTo(Governor.Economy.ENCODER);
        assertThat(after(60, 1, 1)).isEqualTo(Governor.Economy.ENCODER);
        assertThat(log)
                .containsExactly(
                        "falling behind, so analysing less often", "falling behind, so encoding with less effort too");
    }

    @Test
    void shortBurstsChangeNothing() {
        for (int burst = 0; burst < 20; burst++) {
            after(1, 0, 0);
            after(0.3, 1, 0);
        }
        assertThat(log).isEmpty();
    }

    @Test
    void effortReturnsStepByStep() {
        after(2, 0, 1);
        assertThat(after(9, 0, 0)).isEqualTo(Governor.Economy.ENCODER);
        assertThat(after(2, 0, 0)).isEqualTo(Governor.Economy.ANALYSIS);
        assertThat(after(10, 0, 0)).isEqualTo(Governor.Economy.NONE);
    }

    @Test
    void fullEffortIsRetriedLessAndLessOftenOnASlowMachine() {
        for (int second = 0; second < 600; second++) {
            double backlog = governor.economy() == Governor.Economy.ENCODER ? 0 : 0.8;
            after(1, backlog, backlog);
        }
        assertThat(log).filteredOn(line -> line.startsWith("keeping up")).hasSizeBetween(4, 6);
    }
}
