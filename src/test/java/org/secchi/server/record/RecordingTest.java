package org.secchi.server.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.secchi.Log;
import org.secchi.server.FakeClock;
import org.secchi.server.TestVideo;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.testing.Await;
import org.secchi.testing.CapturedLog;

class RecordingTest {
    @TempDir
    private Path root;

    @AutoClose
    private final TestVideo video = new TestVideo();

    private final FakeClock clock = new FakeClock();
    private final PacketHub hub = new PacketHub(Feed.ENHANCED, clock);
    private Recording recording;
    private List<String> camerasLog;

    @BeforeEach
    void makeTheRecordingUnderItsCamerasLog() {
        RecordingFolder folder = new RecordingFolder(new StorageSettings(root, true, OptionalLong.empty()), clock);
        try (CapturedLog log = new CapturedLog()) {
            camerasLog = log.lines();
            recording = new Recording(
                    () -> List.of(new Recorder("rov", Feed.ENHANCED, Duration.ofMinutes(5), hub, hub, folder)));
        }
    }

    @AfterEach
    void switchOff() {
        recording.set(false);
    }

    private void startWithTwoFrames() {
        recording.set(true);
        Await.until("the recorder subscribes", hub::hasSubscribers);
        hub.publish(video.keyframe());
        hub.publish(video.interFrame());
    }

    @Test
    void itLogsAsItsCameraWhicheverThreadSwitchesIt() throws IOException {
        try (CapturedLog httpThreadsLog = new CapturedLog()) {
            startWithTwoFrames();
            Await.until("it has a file", () -> !recording.status().files().isEmpty());
            assertThat(recording.status())
                    .isEqualTo(new RecordingStatus(true, List.of("rov-20261221T091011Z.mp4"), null));
            recording.set(false);
            Log.info("the next request");
            assertThat(httpThreadsLog.lines()).containsExactly("the next request");
        }
        assertThat(camerasLog).containsExactly("recording to rov-20261221T091011Z.mp4", "recording is off");
        assertThat(recording.status()).isEqualTo(new RecordingStatus(false, List.of(), null));
        assertThat(Files.readAllLines(root.resolve("rov/rov-20261221T091011Z.jsonl")))
                .hasSize(2);
    }

    @Test
    void aFolderThatCannotBeMadeShowsInTheStatusAndTheLog() throws IOException {
        Files.createFile(root.resolve("rov"));
        startWithTwoFrames();
        Await.until("it fails", () -> recording.status().error() != null);

        assertThat(recording.status().on()).isTrue();
        assertThat(camerasLog).singleElement().asString().startsWith("recording stopped: cannot record to");
    }
}
