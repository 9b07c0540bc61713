package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StallWatchdogTest {
    private static final int TIMEOUT_TICKS = 20;
    private static final int FIRST_FRAME_TICKS = 150;

    private final StallWatchdog watchdog = new StallWatchdog(Duration.ofSeconds(2));
    private final ScriptedConnection camera = new ScriptedConnection();
    private final StallWatchdog.Watch watch = watchdog.watch(camera);

    private static final class ScriptedConnection implements StallWatchdog.WatchedConnection {
        final List<String> actions = new ArrayList<>();
        long packets;
        long frames;
        boolean waiting = true;

        @Override
        public long packets() {
            return packets;
        }

        @Override
        public long frames() {
            return frames;
        }

        @Override
        public boolean isWaiting() {
            return waiting;
        }

        @Override
        public void abort() {
            actions.add("abort");
        }

        @Override
        public void reportLoss() {
            actions.add("report");
        }
    }

    private void tick(int ticks) {
        for (int i = 0; i < ticks; i++) {
            watchdog.tick();
        }
    }

    private void tickWithPackets(int ticks) {
        for (int i = 0; i < ticks; i++) {
            camera.packets++;
            watchdog.tick();
        }
    }

    private void tickWithAFrame() {
        camera.frames++;
        tickWithPackets(1);
    }

    @Test
    void aSilentCameraIsAbortedAtTheTimeoutWhichEachFrameRestarts() {
        for (int frame = 0; frame < 3; frame++) {
            tickWithAFrame();
            tick(TIMEOUT_TICKS - 1);
        }
        assertThat(camera.actions).isEmpty();
        tick(1);
        assertThat(camera.actions).containsExactly("abort");
    }

    @Test
    void theFirstFrameMayTakeLongerButPacketsAloneDoNotKeepAConnection() {
        tickWithPackets(FIRST_FRAME_TICKS - 1);
        assertThat(camera.actions).isEmpty();
        tickWithPackets(1);
        assertThat(camera.actions).containsExactly("abort");
    }

    @Test
    void aPipelineThatIsHeldUpIsNotBlamedOnACameraThatSends() {
        tickWithAFrame();
        camera.waiting = false;
        tickWithPackets(1000);
        assertThat(camera.actions).isEmpty();
    }

    @Test
    void norOnAGeneratorWhichHasNoPackets() {
        camera.frames = 1;
        camera.waiting = false;
        tick(1000);
        assertThat(camera.actions).isEmpty();
    }

    @Test
    void whileThePipelineIsHeldUpEachSilenceIsReportedOnceAndTheConnectionKept() {
        tickWithAFrame();
        camera.waiting = false;
        tick(TIMEOUT_TICKS - 1);
        assertThat(camera.actions).isEmpty();
        tick(1);
        assertThat(camera.actions).containsExactly("report");
        tick(100);

        tickWithPackets(1);
        tick(TIMEOUT_TICKS);
        assertThat(camera.actions).containsExactly("report", "report");
    }

    @Test
    void anAbortedPipelineThatCannotDrainHasItsLossReported() {
        tickWithAFrame();
        tick(TIMEOUT_TICKS);
        camera.waiting = false;
        tick(TIMEOUT_TICKS);
        assertThat(camera.actions).containsExactly("abort", "report");
    }

    @Test
    void oneConnectionsSilenceIsNotHeldAgainstTheNext() {
        tick(FIRST_FRAME_TICKS - 1);
        watch.close();
        tick(10);
        ScriptedConnection next = new ScriptedConnection();
        try (StallWatchdog.Watch _ = watchdog.watch(next)) {
            tick(FIRST_FRAME_TICKS - 1);
        }
        assertThat(camera.actions).isEmpty();
        assertThat(next.actions).isEmpty();
    }
}
