package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Program;

class StopDuringStartIT extends IntegrationTestBase {
    @Test
    void sigtermWhileTheStartHangsExitsWithZeroAndLeavesNothing() {
        // The service waits for its settings for as long as this pipe is open, and opening it waits for the service.
        run("mkfifo", "secchi.yml").succeeded();
        Program service = secchi("serve --config secchi.yml --record dives rov=reef.mp4");
        run("bash", "-c", "exec 3>secchi.yml; touch reading; sleep 120");
        service.await("it reads its settings", () -> Files.exists(folder.resolve("reading")));

        service.signal("TERM");

        assertThat(service.succeeded().err()).isEmpty();
        assertThat(folder.resolve("dives")).doesNotExist();
    }
}
