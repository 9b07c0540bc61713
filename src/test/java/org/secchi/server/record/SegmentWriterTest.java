package org.secchi.server.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.secchi.media.live.StreamPacket;
import org.secchi.server.FakeClock;
import org.secchi.server.TestVideo;
import org.secchi.server.fanout.Feed;

class SegmentWriterTest {
    @TempDir
    private Path root;

    @AutoClose
    private final TestVideo video = new TestVideo();

    private final FakeClock clock = new FakeClock();

    /** Its segments last half a second, which is five frames. */
    private SegmentWriter writerOf(Feed feed) {
        RecordingFolder folder = new RecordingFolder(new StorageSettings(root, true, OptionalLong.empty()), clock);
        return new SegmentWriter(folder, "rov", feed, Duration.ofMillis(500), clock, () -> {});
    }

    /** K is a keyframe of the camera's and p another frame. S and s are the same for NO SIGNAL. */
    private void write(SegmentWriter writer, String frames) {
        for (int i = 0; i < frames.length(); i++) {
            char kind = frames.charAt(i);
            try (StreamPacket packet =
                    switch (kind) {
                        case 'K' -> video.keyframe();
                        case 'p' -> video.interFrame();
                        default -> video.slate(kind == 'S');
                    }) {
                writer.write(packet, null);
            }
        }
    }

    /** The frame numbers in each sidecar, in the order of the files' names. */
    private List<String> sidecars() throws IOException {
        List<String> frames = new ArrayList<>();
        try (Stream<Path> files = Files.list(root.resolve("rov"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".jsonl"))
                    .sorted()
                    .toList()) {
                frames.add(Files.readAllLines(file).stream()
                        .map(line -> line.replaceFirst(".*\"frame\":(\\d+).*", "$1"))
                        .collect(Collectors.joining(" ")));
            }
        }
        return frames;
    }

    @Test
    void aSegmentEndsAtTheFirstKeyframeAfterItsLength() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.ENHANCED)) {
            write(writer, "KpppKppKppppKp");
        }
        assertThat(sidecars()).containsExactly("0 1 2 3 4 5 6", "7 8 9 10 11", "12 13");
    }

    @Test
    void eachNewSizeStartsASegmentAndTheyStayInOrderWithinOneSecond() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.ENHANCED)) {
            for (int width : List.of(64, 96, 64)) {
                video.resize(width, 48);
                write(writer, "Kp");
            }
        }
        assertThat(sidecars()).containsExactly("0 1", "2 3", "4 5");
    }

    @Test
    void noSignalCompletesASegmentButStartsNone() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.ENHANCED)) {
            write(writer, "SsKpSssSs");
            assertThat(writer.currentFile()).isEmpty();
            write(writer, "Kp");
            assertThat(writer.currentFile()).isPresent();
        }
        assertThat(sidecars()).containsExactly("2 3 4 5 6", "9 10");
    }

    @Test
    void aRawRecordingLeavesNoSignalOut() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.RAW)) {
            write(writer, "KpSsK");
        }
        assertThat(sidecars()).containsExactly("0 1 4");
    }

    @Test
    void lateTelemetryGoesToTheRawSegmentThatHasItsFrame() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.RAW)) {
            write(writer, "Kppp");
            try (StreamPacket late = video.interFrame()) {
                write(writer, "K");
                writer.writeTelemetryOf(late);
            }
            try (StreamPacket timely = video.interFrame();
                    StreamPacket slate = video.slate(false)) {
                writer.writeTelemetryOf(timely);
                writer.writeTelemetryOf(slate);
            }
        }
        assertThat(sidecars()).containsExactly("0 1 2 3 4", "5 6");
    }

    @Test
    void theLastFragmentIsWrittenOutOncePacketsHaveStopped() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.RAW)) {
            write(writer, "Kpp");
            Path file = root.resolve("rov").resolve(writer.currentFile().orElseThrow());
            long before = Files.size(file);
            clock.advanceMillis(700);
            writer.flushIfDue();
            assertThat(file).hasSize(before);

            clock.advanceMillis(1);
            writer.flushIfDue();
            assertThat(Files.size(file)).isGreaterThan(before);
        }
    }

    @Test
    void aFileThatHasGoneIsNoticedAtTheNextSyncAndWritingCanStartAgain() throws IOException {
        try (SegmentWriter writer = writerOf(Feed.ENHANCED)) {
            write(writer, "Kp");
            Files.delete(root.resolve("rov").resolve(writer.currentFile().orElseThrow()));
            clock.advanceMillis(2000);
            writer.flushIfDue();
            clock.advanceMillis(1);
            assertThatThrownBy(writer::flushIfDue).hasMessageStartingWith("cannot write");

            writer.close();
            write(writer, "pKp");
        }
        assertThat(sidecars()).containsExactly("0 1", "3 4");
    }
}
