package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.secchi.server.FakeClock;

class FrameRateMeterTest {
    private final FakeClock clock = new FakeClock();
    private final FrameRateMeter meter = new FrameRateMeter(clock);

    private void count(int frames, int intervalMillis, double latencyMs) {
        for (int i = 0; i < frames; i++) {
            clock.advanceMillis(intervalMillis);
            meter.count(latencyMs);
        }
    }

    @Test
    void aRateNeedsTwoFrames() {
        count(1, 40, 10);
        assertThat(meter.framesPerSecond()).isZero();
        count(1, 40, 15);
        assertThat(meter.framesPerSecond()).isEqualTo(25);
        assertThat(meter.latencyMs()).isEqualTo(12.5);
    }

    @Test
    void onlyTheLastTwoSecondsCount() {
        count(100, 20, 80);
        count(21, 100, 5);

        assertThat(meter.framesPerSecond()).isEqualTo(10);
        assertThat(meter.latencyMs()).isEqualTo(5);
    }

    @Test
    void afterSilenceOnlyTheTotalIsLeft() {
        count(30, 33, 8);
        clock.advanceMillis(2001);

        assertThat(meter.framesPerSecond()).isZero();
        assertThat(meter.latencyMs()).isZero();
        assertThat(meter.total()).isEqualTo(30);
    }
}
