package org.secchi.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.secchi.cli.InProcessRun;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Program;

/** A settings file that a release read, and the recordings that it wrote, still open whole. */
class ReleasedFilesIT extends IntegrationTestBase {
    private static final String RELEASES = "org.secchi.compatibility.Release#all";

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theSettingsFileMeansWhatItDid(Release release) throws IOException {
        Program check = run(
                        Map.of("BOW_PASSWORD", "secret", "SECCHI_PASSWORD", ""),
                        LAUNCHER,
                        "serve --check --config",
                        release.file("settings.yml").toString())
                .succeeded();
        assertThat(byCamera(check.out())).containsAll(byCamera(Files.readString(release.file("settings-checked.txt"))));
    }

    /** Puts its camera's name before each of that camera's lines. */
    private static List<String> byCamera(String checked) {
        List<String> lines = new ArrayList<>();
        String camera = "";
        for (String line : checked.lines().toList()) {
            camera = line.matches("  \\S+:") ? line : camera;
            lines.add(line.startsWith("    ") ? camera + line : line);
        }
        return lines;
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theTelemetryOfAnEnhancedRecordingIsReadBack(Release release) throws IOException {
        assertThat(copyRecordings(release))
                .filteredOn(video -> !video.contains("-raw."))
                .isNotEmpty()
                .allSatisfy(video -> assertThat(
                                secchi("telemetry " + video).succeeded().out().lines())
                        .isNotEmpty()
                        .containsExactlyElementsOf(lines(sidecarOf(video))));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyRecordingIsEnhancedAgainWithAllItsFramesAndSound(Release release) throws IOException {
        assertThat(copyRecordings(release))
                .anyMatch(video -> video.contains("-raw."))
                .allSatisfy(video -> {
                    InProcessRun run = InProcessRun.secchi(folder, "enhance " + video + " again.mp4 --overwrite")
                            .succeeded();
                    assertThat(run.err()).doesNotContain("warning");
                    assertThat(playableFrames("again.mp4")).isPositive().isEqualTo(playableFrames(video));
                    assertThat(probe("again.mp4", "a", "packet=size")).isEqualTo(probe(video, "a", "packet=size"));
                });
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aLimitOfOneByteLessThanAllRecordingsDeletesOnlyTheOldest(Release release) throws IOException {
        List<String> videos = copyRecordings(release);
        List<String> files = filesIn("recordings");
        long bytes = files.stream()
                .mapToLong(file -> folder.resolve(file).toFile().length())
                .sum();

        recordWithLimit(bytes - 1);

        // An enhanced and a raw file may start in the same second, and then either may go.
        List<String> deleted = files.stream()
                .filter(file -> !Files.exists(folder.resolve(file)))
                .toList();
        assertThat(videos)
                .filteredOn(video -> startOf(video).equals(startOf(videos.getFirst())))
                .anySatisfy(oldest -> assertThat(deleted).containsExactlyInAnyOrder(oldest, sidecarOf(oldest)));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aLimitOfOneByteDeletesEveryRecording(Release release) throws IOException {
        copyRecordings(release);
        List<String> files = filesIn("recordings");

        recordWithLimit(1);

        assertThat(filesIn("recordings")).isNotEmpty().doesNotContainAnyElementsOf(files);
    }

    /** Returns once a new file has started, which is when the folder is pruned. */
    private void recordWithLimit(long bytes) {
        // The half keeps the limit from being rounded down to a byte less.
        String megabytes = BigDecimal.valueOf(bytes + 0.5).movePointLeft(6).toPlainString() + "MB";
        Program service = secchi(
                "serve reef=reef.mp4 --size 160x90 --http-port 0 --rtsp-port 0 --record recordings --record-limit",
                megabytes);
        ApiClient api = ApiClient.of(service);
        Await.until("a file is being written", () -> !((List<?>) api.status("reef", "recording.files")).isEmpty());
        service.signal("TERM");
        service.succeeded();
    }

    /** Returns the videos, oldest first. */
    private List<String> copyRecordings(Release release) throws IOException {
        run("cp", "-R", release.file("recordings").toString(), "recordings").succeeded();
        return filesIn("recordings").stream()
                .filter(file -> !file.endsWith(".jsonl"))
                .sorted(Comparator.comparing(ReleasedFilesIT::startOf))
                .toList();
    }

    private List<String> filesIn(String directory) throws IOException {
        return visibleFiles().stream()
                .filter(file -> file.startsWith(directory + "/"))
                .toList();
    }

    private static String startOf(String file) {
        return file.replaceFirst(".*-(\\d{8}T\\d{6}Z).*", "$1");
    }

    private static String sidecarOf(String video) {
        return video.replaceFirst("\\w+$", "jsonl");
    }
}
