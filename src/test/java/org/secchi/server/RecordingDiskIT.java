package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

/** Recording to a disk that another service shares, or that goes away. */
class RecordingDiskIT extends ServiceTestBase {
    private static final String SERVE = "serve --http-port 0 --rtsp-port 0 --method none --size 160x90 rov=reef.mp4";

    @Test
    void anotherServicesOpenSegmentIsKeptUntilThatServiceHasDied() {
        Program other = secchi(SERVE + " --record dives");
        other.await("it records", () -> other.err().contains("recording to"));
        Path open = folder.resolve(recordings("\\.mp4").getFirst());
        // By then it has been forced to disk, which opens and closes it.
        ApiClient.of(other).awaitFrames("rov", 70);

        serve("rov=HERE/reef.mp4 --method none --size 160x90 --record HERE/dives --segment 1 --record-limit 0.001MB");
        Await.until("it prunes", () -> log.stream().anyMatch(line -> line.startsWith("deleted ")));
        assertThat(open).exists();

        other.signal("KILL");
        Await.until("the segment is pruned", () -> !Files.exists(open));
    }

    @Test
    void nothingIsWrittenUnderAnUnmountedDiskAndRecordingResumesWhenItIsBack() throws IOException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Needs.smallDisks();
        // The disk exists only for the service, so its shell also takes it away and brings it back.
        Program service = run(
                "unshare",
                "-rm bash -c",
                "mount -t tmpfs disk disk; on() { for _ in $(seq 900); do [ -e $1 ] && return; sleep 0.1; done; };"
                        + " (on pull; umount -l disk; on plug; mount -t tmpfs disk disk) & exec '" + LAUNCHER + "' "
                        + SERVE + " --record disk/dives");
        api = ApiClient.of(service);
        service.await("it records", () -> service.err().contains("recording to"));

        Files.createFile(folder.resolve("pull"));
        service.await("the recording stops", () -> service.err().contains("is not mounted"));
        api.awaitFrames("rov", 90);
        assertThat(api.status("rov", "recording.error").toString()).contains("disk is not mounted");
        assertThat(disk).isEmptyDirectory();

        Files.createFile(folder.resolve("plug"));
        api.await("rov", "recording.error", null);
        assertThat(service.err().split("recording to")).hasSize(3);
        assertThat(disk).isEmptyDirectory();
    }
}
