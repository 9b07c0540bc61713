package org.secchi.media.encode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.testing.Await;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProbeResultsTest {
    private static final ProbeResults.ProbeKey HANGS = key("hangs", 640);
    private static final Duration NEVER = Duration.ofDays(1);

    private final List<ProbeResults.ProbeKey> probed = new CopyOnWriteArrayList<>();
    private final Semaphore driver = new Semaphore(0);

    private static ProbeResults.ProbeKey key(String encoder, int width) {
        return new ProbeResults.ProbeKey(encoder, Format.ofUsualVideo(width, 360), 8);
    }

    private void probe(ProbeResults.ProbeKey key) {
        probed.add(key);
        if (key.equals(HANGS)) {
            driver.acquireUninterruptibly();
        } else if (key.encoder().equals("fails")) {
            throw new SecchiException("no device");
        } else if (key.encoder().equals("bug")) {
            throw new IllegalStateException("a bug");
        }
    }

    @AfterEach
    void wakeTheDriver() {
        driver.release();
    }

    @Test
    void aHungProbeHoldsUpNoOther() {
        ProbeResults results = new ProbeResults(this::probe, NEVER);
        CompletableFuture<Optional<String>> waiting = CompletableFuture.supplyAsync(() -> results.faultOf(HANGS));
        Await.until("the probe hangs", driver::hasQueuedThreads);

        assertThat(results.faultOf(key("works", 640))).isEmpty();
        assertThat(results.faultOf(key("hangs", 1280))).isEmpty();
        results.markFailed("works", "it broke");
        assertThat(results.faultOf(key("works", 640))).contains("it broke");
        assertThat(waiting).isNotDone();

        driver.release();
        assertThat(waiting.join()).isEmpty();
    }

    @Test
    void aHungProbeCountsAsAFaultAndIsNotRepeated() {
        ProbeResults results = new ProbeResults(this::probe, Duration.ofSeconds(1));

        assertThat(results.faultOf(HANGS)).contains("the hangs encoder has not answered for 1 s");
        Await.until("the probe hangs", driver::hasQueuedThreads);
        assertThat(results.faultOf(HANGS)).isPresent();
        assertThat(probed).containsExactly(HANGS);
    }

    @Test
    void aFaultIsRememberedButAnUnexpectedFailureIsNot() {
        ProbeResults results = new ProbeResults(this::probe, NEVER);
        for (int i = 0; i < 2; i++) {
            assertThat(results.faultOf(key("fails", 640))).contains("no device");
            assertThatIllegalStateException().isThrownBy(() -> results.faultOf(key("bug", 640)));
        }
        assertThat(probed).extracting(ProbeResults.ProbeKey::encoder).containsExactly("fails", "bug", "bug");
    }
}
