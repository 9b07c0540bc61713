package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.secchi.SecchiException;
import org.secchi.media.Size;
import org.secchi.server.FakeClock;

class SlateTimerTest {
    private static final Duration GRACE = Duration.ofMillis(500);

    private final SignalMonitor signal = new SignalMonitor(new FakeClock());
    private final AtomicInteger slates = new AtomicInteger();
    private final SlateTimer timer = new SlateTimer(signal, GRACE, slates::incrementAndGet);

    @Test
    void aCameraThatIsStartingGetsItsGraceBeforeTheFirstSlate() {
        for (int i = 0; i < 5; i++) {
            timer.tick();
        }
        assertThat(slates).hasValue(0);
        timer.tick();
        assertThat(slates).hasValue(1);
    }

    @Test
    void aFailedFirstAttemptEndsTheGrace() {
        signal.lost("refused", false);
        timer.tick();
        assertThat(slates).hasValue(1);
    }

    @Test
    void aSlateThatCannotBeEncodedIsReportedUnlessTheCameraIsLive() {
        SlateTimer failing = new SlateTimer(signal, Duration.ZERO, () -> {
            throw new SecchiException("no encoder");
        });
        failing.tick();
        assertThat(signal.status().error()).isEqualTo("no encoder");

        signal.frameSent(new Size(320, 180));
        failing.tick();
        assertThat(signal.isLive()).isTrue();
    }
}
