package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.media.Size;
import org.secchi.server.FakeClock;
import org.secchi.testing.CapturedLog;

class SignalMonitorTest {
    private static final Size SIZE = new Size(320, 180);

    @AutoClose
    private final CapturedLog log = new CapturedLog();

    private final FakeClock clock = new FakeClock();
    private final SignalMonitor signal = new SignalMonitor(clock);

    @Test
    void theWaitForTheFirstPictureIsNeitherAStallNorAGap() {
        assertThat(signal.isFirstAttempt()).isTrue();
        signal.lost("refused", false);
        clock.advanceMillis(5000);
        assertThat(signal.isFirstAttempt()).isFalse();
        assertThat(signal.status()).isEqualTo(new SignalStatus(SignalState.CONNECTING, "refused", 0, 0));

        signal.frameSent(SIZE);
        assertThat(signal.status()).isEqualTo(new SignalStatus(SignalState.LIVE, null, 0, 0));
        assertThat(log.lines()).containsExactly("connecting: refused", "live at 320x180");
    }

    @Test
    void gapsRunFromTheLastPictureAndAddUp() {
        signal.frameSent(SIZE);
        clock.advanceMillis(2000);
        signal.lost("silent", false);
        clock.advanceMillis(500);
        assertThat(signal.status()).isEqualTo(new SignalStatus(SignalState.STALLED, "silent", 1, 2.5));

        clock.advanceMillis(500);
        signal.frameSent(SIZE);
        clock.advanceMillis(40);
        signal.frameSent(SIZE);
        assertThat(signal.status()).isEqualTo(new SignalStatus(SignalState.LIVE, null, 1, 3.0));

        signal.lost("reset", false);
        clock.advanceMillis(1200);
        assertThat(signal.status()).isEqualTo(new SignalStatus(SignalState.STALLED, "reset", 2, 4.2));
        assertThat(log.lines()).contains("live at 320x180, after a gap of 3.0 s");
    }

    @Test
    void repeatedFailuresAreOneStallAndOneLineButTheStatusHasTheLatestCause() {
        signal.frameSent(SIZE);
        signal.lost("reset", false);
        signal.lost("refused", false);

        assertThat(signal.status()).isEqualTo(new SignalStatus(SignalState.STALLED, "refused", 1, 0));
        assertThat(log.lines()).containsExactly("live at 320x180", "stalled: reset");
    }

    @Test
    void aPermanentFailureLastsOnlyUntilAnAttemptEndsOtherwise() {
        signal.lost("wrong password", true);
        signal.lost("wrong password", true);
        assertThat(signal.status().state()).isEqualTo(SignalState.FAILED);

        signal.lost("refused", false);
        assertThat(log.lines()).containsExactly("failed: wrong password", "connecting: refused");
    }
}
