package org.secchi.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.ApiClient;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Program;

/** The launcher as it is shipped takes the vector kernels into use, and they give the pixels of scalar code. */
class VectorPathIT extends IntegrationTestBase {
    private static final Pattern IN_USE = Pattern.compile("vector kernels now in use: \\[(.*)]");

    @ParameterizedTest
    @CsvSource({
        "auto, BLOCK_STATISTICS CHROMA_MATRIX LOCAL_GAIN",
        "auto --denoise 1 --scene haze, TEMPORAL_DENOISE LOCAL_CONTRAST",
        "none --stabilize horizon, BAND_PASS WARP",
        "glhdf, BLOCK_STATISTICS SUBTRACT_MAP FUSE"
    })
    void aFileRun(String method, String kernels) throws IOException {
        String arguments = "enhance reef.mp4 - --duration 2 --method " + method;
        // Until its output is read the run is held at its first frames, so the others certainly meet compiled kernels.
        Program run = run(
                "bash",
                "-c",
                "set -o pipefail; \"$0\" " + arguments
                        + " --verbose | { until [ -e read ]; do sleep 0.1; done; cat > vector.y4m; }",
                LAUNCHER);
        awaitInUse(run, List.of(kernels.split(" ")));
        Files.createFile(folder.resolve("read"));
        assertThat(run.succeeded().err()).contains("-bit vectors\n").doesNotContain("scalar code");

        Files.write(folder.resolve("scalar.y4m"), withScalarCode(arguments).outBytes());
        assertThat(frameHashes("vector.y4m")).hasSize(60).isEqualTo(frameHashes("scalar.y4m"));
    }

    /** Without smoothing and denoising a frame's pixels do not depend on which frames were dropped, and {@code --crf 0} is lossless. */
    @Test
    @Tag("real-time")
    void theService() {
        ffmpeg("-i reef.mp4 -t 1 -s 480x270 camera.mp4").succeeded();
        Program service = secchi("serve cam=camera.mp4 --smoothing 0 --denoise 0 --crf 0 --hardware off --verbose"
                + " --http-port 0 --rtsp-port 0 --record dives --record-on-request");
        awaitInUse(service, Stream.of(Kernel.values()).map(Kernel::name).toList());
        ApiClient api = ApiClient.of(service);
        api.awaitState("cam", "live");
        api.send("PUT", "/api/streams/cam/recording", "{\"on\":true}");
        service.await("it records", () -> !((List<?>) api.status("cam", "recording.files")).isEmpty());
        String recording = "dives/cam/" + api.status("cam", "recording.files.0");
        service.await(
                "60 frames are recorded",
                () -> lines(recording.replace(".mp4", ".jsonl")).size() >= 60);
        service.signal("TERM");
        assertThat(service.succeeded().err()).doesNotContain("scalar code");

        withScalarCode("enhance camera.mp4 scalar.y4m --smoothing 0 --denoise 0");
        List<String> expected = frameHashes("scalar.y4m");
        assertThat(expected).doesNotContainAnyElementsOf(frameHashes("camera.mp4"));
        assertThat(frameHashes(recording)).hasSizeGreaterThanOrEqualTo(60).isSubsetOf(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-Xint"})
    void aJvmThatCannotCompileVectorsDoesNotAnnounceThem(String option) {
        assertThat(run(Map.of("JAVA_OPTS", option), LAUNCHER, "--version")
                        .succeeded()
                        .out())
                .endsWith("with scalar code\n");
    }

    private static void awaitInUse(Program run, List<String> kernels) {
        run.await(
                "these vector kernels are in use: " + kernels,
                () -> IN_USE.matcher(run.err())
                        .results()
                        .flatMap(line -> Stream.of(line.group(1).split(", ")))
                        .toList()
                        .containsAll(kernels));
    }

    private Program withScalarCode(String arguments) {
        Program run = run(Map.of("JAVA_OPTS", "-XX:MaxVectorSize=8"), LAUNCHER, arguments);
        assertThat(run.succeeded().err()).contains("with scalar code");
        return run;
    }

    private List<String> frameHashes(String file) {
        return ffmpeg("-i " + file + " -an -vsync passthrough -enc_time_base -1 -f framemd5 -")
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .toList();
    }
}
