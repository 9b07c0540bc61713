package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;

class ErrorsIT extends Desk {
    private static final String PRECIOUS = "an earlier result";

    @BeforeEach
    void provideBadInputs() throws IOException {
        Files.writeString(folder.resolve("old.mp4"), PRECIOUS);
        Files.writeString(folder.resolve("old.jsonl"), PRECIOUS);
        Files.createFile(folder.resolve("empty.mp4"));
        Files.writeString(folder.resolve("text.mp4"), "a dive log\n".repeat(500));
        Files.writeString(folder.resolve("log.txt"), "a dive log\n".repeat(500));
        Files.createSymbolicLink(folder.resolve("link.mp4"), Path.of("reef.mp4"));
    }

    private void assertRefused(String arguments, int code, String cause) throws IOException {
        List<String> before = visibleFiles();
        Here run = here(arguments);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(code);
        assertThat(run.err())
                .hasLineCount(1)
                .startsWith("secchi: ")
                .contains(cause)
                .doesNotContain("hunter2");
        assertThat(run.out()).isEmpty();
        assertThat(visibleFiles()).containsExactlyInAnyOrderElementsOf(before);
        assertThat(folder.resolve("old.mp4")).hasContent(PRECIOUS);
        assertThat(folder.resolve("old.jsonl")).hasContent(PRECIOUS);
        assertThat(folder.resolve("reef.mp4")).hasSameBinaryContentAs(Needs.clip("reef-green.mp4"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enhance absent.mp4 old.mp4 --overwrite                     | 1 | absent.mp4: no such file
            enhance empty.mp4 old.mp4 --overwrite                      | 1 | the file is empty
            enhance text.mp4 old.mp4 --overwrite                       | 1 | not a video
            enhance log.txt out.mp4                                    | 1 | log.txt: it holds no video
            enhance reef.mp4 old.mp4                                   | 1 | add --overwrite
            enhance reef.mp4 out.mp4 --telemetry old.jsonl             | 1 | old.jsonl already exists
            enhance reef.mp4 ./reef.mp4 --overwrite                    | 1 | it is the input
            enhance reef.mp4 link.mp4 --overwrite                      | 1 | it is the input
            enhance reef.mp4 out.mp4 --telemetry link.mp4 --overwrite  | 1 | it is the input
            enhance reef.mp4 out.mp4 --telemetry out.mp4               | 1 | the output goes there
            enhance reef.mp4 absent/out.mp4 --telemetry new.jsonl      | 1 | folder does not exist
            enhance reef.mp4 old.mp4/out.mp4                           | 1 | Not a directory
            enhance reef.mp4 out.xyz                                   | 2 | end it in .mp4
            enhance reef.mp4 out.png                                   | 2 | only one picture
            enhance reef.mp4 out.mp4 --codec prores                    | 2 | cannot hold prores
            enhance reef.mp4 out.mp4 --codec h263x                     | 2 | no codec 'h263x'
            enhance reef.mp4 out.mp4 --method sharp                    | 2 | choose from auto, tashe
            enhance reef.mp4 out.mp4 --strength 2                      | 2 | from 0 to 1
            enhance reef.mp4 out.mp4 --smoothing NaN                   | 2 | is not a number
            enhance reef.mp4 out.mp4 --max-gain 0.5                    | 2 | at least 1
            enhance reef.mp4 out.mp4 --method tashe --set k=9          | 2 | from 3 to 5
            enhance reef.mp4 out.mp4 --method tashe --set picr=false   | 2 | it has k
            enhance reef.mp4 out.mp4 --roi 1,2,3                       | 2 | X,Y,W,H
            enhance reef.mp4 out.mp4 --roi 960,0,9,9                   | 2 | outside the 960x540
            enhance reef.mp4 out.mp4 --size 321x180                    | 2 | must be even
            enhance reef.mp4 out.mp4 --preset warp                     | 2 | choose from ultrafast
            enhance reef.mp4 out.mkv --codec ffv1 --crf 3              | 2 | does not apply
            enhance reef.mp4 out.mp4 --duration 0                      | 2 | more than 0
            enhance a b rtsp://admin:hunter2@127.0.0.1/cam             | 2 | admin:***@
            measure absent.png                                         | 1 | absent.png: no such file
            measure text.mp4                                           | 1 | not a video
            measure .                                                  | 2 | use secchi compare
            compare reef.mp4                                           | 2 | --out
            compare reef.mp4 --out report --methods tashe,sharp        | 2 | no method 'sharp'
            compare reef.mp4 --out report --methods ,                  | 2 | no method ''
            compare reef.mp4 --out report --targets dark               | 2 | needs --masks
            telemetry reef.mp4                                         | 1 | holds no telemetry
            """)
    void oneLineNamesTheCauseAndNoFileIsHarmed(String arguments, int code, String cause) throws IOException {
        assertRefused(arguments, code, cause);
    }

    @Test
    void theLauncherPassesOnTheLineAndTheExitCode() {
        Program run = secchi("enhance - out.mp4");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).startsWith("secchi: ").contains("not Y4M");
        assertThat(secchi("enhance reef.mp4").exitCode()).isEqualTo(2);
    }

    @Test
    void anUnreachableCameraIsNamedWithoutItsPassword() throws IOException {
        String camera = "rtsp://admin:p@ss/hunter2@127.0.0.1:" + Ports.free() + "/cam";
        assertRefused("enhance " + camera + " old.mp4 --overwrite --telemetry old.jsonl", 1, "Connection refused");
        Program verbose = secchi("enhance " + camera + " out.mp4 --verbose");
        assertThat(verbose.exitCode()).isEqualTo(1);
        assertThat(verbose.err()).contains("\tat org.secchi").doesNotContain("hunter2");
    }

    @Test
    void aCameraThatNeverAnswersIsGivenUp() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(
                    "enhance rtsp://127.0.0.1:" + mute.getLocalPort() + "/cam out.mp4", 1, "no video came within");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"srt", "rtsp", "rtmp"})
    void anOutputWithNoReceiverSaysSo(String scheme) throws IOException {
        assertRefused(
                "enhance reef.mp4 " + scheme + "://127.0.0.1:" + Ports.free() + " --telemetry old.jsonl --overwrite",
                1,
                "check that the other side is running");
    }

    @Test
    void soundAloneIsNoVideo() throws IOException {
        ffmpeg("-f lavfi -i sine=d=1 tone.m4a").succeeded();
        assertRefused("enhance tone.m4a out.mp4", 1, "holds no video");
    }

    @Test
    void aRecordingCutBeforeItsIndexSaysSo() throws IOException {
        assertRefused("enhance " + truncated("mp4", "") + " old.mp4 --overwrite", 1, "no index, so it is truncated");
    }

    @ParameterizedTest
    @CsvSource({
        "mp4, '-c copy -movflags faststart '",
        "mkv, '-c copy '",
        "ts, '-c copy '",
        "avi, ''",
        "y4m, '-s 160x90 '"
    })
    void aTruncatedFileFailsButKeepsWhatCouldBeRead(String container, String options) throws IOException {
        Here run = here("enhance " + truncated(container, options) + " old.mp4 --overwrite --size 160x90");
        assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains("to old.partial.mp4").endsWith("the file is truncated\n");
        assertThat(folder.resolve("old.mp4")).hasContent(PRECIOUS);
        assertThat(playableFrames("old.partial.mp4")).isBetween(60, 180);
    }

    @Test
    void aLongSubtitleDoesNotHideATruncation() throws IOException {
        Files.writeString(folder.resolve("log.srt"), "1\n00:00:00,000 --> 00:00:08,000\ndive 1\n");
        Here run = here("enhance " + truncated("mkv", "-i log.srt -c copy ") + " out.mkv --size 160x90");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).endsWith("the file is truncated\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ts", "mp4"})
    void damageInTheMiddleGetsAWarning(String container) throws IOException {
        ffmpeg("-i reef.mp4 -c copy bad." + container).succeeded();
        byte[] bytes = Files.readAllBytes(folder.resolve("bad." + container));
        Arrays.fill(bytes, 1_000_000, 1_020_000, (byte) 0x55);
        Files.write(folder.resolve("bad." + container), bytes);
        assertThat(here("enhance bad." + container + " out.mp4 --size 160x90")
                        .succeeded()
                        .err())
                .contains("the input is damaged");
        assertThat(playableFrames("out.mp4")).isGreaterThan(200);
    }

    private String truncated(String container, String options) throws IOException {
        String name = "cut." + container;
        ffmpeg("-i reef.mp4 " + (options.isEmpty() && container.equals("mp4") ? "-c copy " : options) + name)
                .succeeded();
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2 | 1));
        return name;
    }

    @Test
    void aFullDiskEndsTheRunWithItsCause() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
        Files.createSymbolicLink(folder.resolve("full.mkv"), Path.of("/dev/full"));
        Here run = here("enhance reef.mp4 full.mkv");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).endsWith("cannot write full.mkv: No space left on device\n");
    }
}
