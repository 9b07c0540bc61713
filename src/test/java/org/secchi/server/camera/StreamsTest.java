package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.secchi.Log;
import org.secchi.cli.command.ServeArguments;
import org.secchi.server.ServiceSettings;
import org.secchi.testing.Await;
import org.secchi.testing.CapturedLog;

class StreamsTest {
    @TempDir
    private Path root;

    @Test
    void eachCamerasThreadsLogUnderItsNameAndNoOtherThreadDoes() {
        ServiceSettings settings = ServeArguments.ofServe(
                Map.of(), "bow=" + root.resolve("a.mp4"), "Stern=" + root.resolve("b.mp4"), "--size=64x48");
        try (CapturedLog log = new CapturedLog();
                Streams streams = new Streams(settings.cameras(), settings.storage(), 1)) {
            streams.start();
            Await.until("both have failed", () -> log.lines().size() == 2);
            Log.info("the service's own");

            assertThat(log.lines())
                    .satisfiesExactlyInAnyOrder(
                            line -> assertThat(line).startsWith("bow: failed: ").contains("a.mp4"),
                            line -> assertThat(line)
                                    .startsWith("Stern: failed: ")
                                    .contains("b.mp4"),
                            line -> assertThat(line).isEqualTo("the service's own"));
            assertThat(streams.named("STERN").map(LiveStream::name)).contains("Stern");
        }
    }
}
