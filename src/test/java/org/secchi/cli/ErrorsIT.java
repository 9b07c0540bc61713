package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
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

class ErrorsIT extends CommandTestBase {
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

    @Test
    void shardsDoNotOverwriteTheirSidecar() throws IOException {
        Files.copy(
                folder.resolve("reef.mp4"),
                Files.createDirectory(folder.resolve("in")).resolve("reef.mp4"));
        assertRefused("enhance in out/ --shard 0/2 --telemetry a.csv --overwrite", 2, "records twice");
    }

    private void assertRefused(String arguments, int code, String cause) throws IOException {
        List<String> before = visibleFiles();
        InProcessRun run = inProcess(arguments);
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
            enhance reef.mp4 out.mp4 --start 9                         | 1 | it ends before --start
            enhance reef.mp4 out.mp4 --start 1:75                      | 2 | a time such as 1:30
            enhance reef.mp4 out.mp4 --bit-depth 12                    | 2 | 8 or 10
            enhance reef.mp4 out.mp4 --container mkv                   | 2 | is for a folder
            enhance reef.mp4 out.mp4 --pixel-format gray               | 2 | is for standard output
            enhance reef.mp4 - --pixel-format nv12                     | 2 | bgr24, rgb24 or gray
            enhance reef.mp4 out.mp4 --fps 0                           | 2 | from 0.001 to 1000
            enhance reef.mp4 out.mp4 --detect-threshold 0              | 2 | more than 0
            enhance reef.mp4 out.mp4 --shard 0/2                       | 2 | needs a folder
            enhance . out/ --shard 4/4                                 | 2 | from 0/4 to 3/4
            enhance . out/ --container mpv                             | 2 | choose from mp4
            enhance . out/ --codec prores --container mp4              | 2 | cannot hold prores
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
        ffmpeg("-i reef.mp4 -c copy cut.mp4").succeeded();
        Files.write(folder.resolve("cut.mp4"), Arrays.copyOf(Files.readAllBytes(folder.resolve("cut.mp4")), 500_000));
        assertRefused("enhance cut.mp4 old.mp4 --overwrite", 1, "no index, so it is truncated");
    }

    @ParameterizedTest
    @CsvSource({
        "-s 8200x16 -c:v ffv1 wide.mkv, 8200x16",
        "-s 16x8200 -c:v mjpeg tall.avi, 16x8200",
        "-s 8200x16 -c:v libx264 wide.ts, 8200x16"
    })
    void aVideoBeyondTheLimitIsRefused(String making, String size) throws IOException {
        ffmpeg("-i reef.mp4 -frames:v 2 " + making).succeeded();
        assertRefused("enhance " + making.replaceAll(".* ", "") + " out.mp4", 1, size + " is too large");
    }

    /** Only the headers are large. */
    @ParameterizedTest
    @CsvSource({"png, 15000, 14000", "png, 60000, 60000", "jpg, 15000, 14000", "jpg, 14200, 14100", "y4m, 16000, 16000"
    })
    void aHeaderThatAsksForGigabytesIsRefused(String kind, int width, int height) throws IOException {
        Path file = folder.resolve("huge." + kind);
        ffmpeg("-i reef.mp4 -frames:v 1 -s 64x48 " + file.getFileName()).succeeded();
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1)
                .replaceFirst("W64 H48", "W" + width + " H" + height);
        ByteBuffer patched = ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1));
        if (kind.equals("png")) {
            patched.putInt(16, width).putInt(20, height);
        } else if (kind.equals("jpg")) {
            patched.putInt(bytes.indexOf("\u00ff\u00c0") + 5, height << 16 | width);
        }
        // The JPEG decoder would first notice that the file is too short for its size.
        Files.write(file, Arrays.copyOf(patched.array(), 1 << 20));
        assertRefused("enhance huge." + kind + " out.mp4", 1, width + "x" + height + " is too large");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list.mp4  | ffconcat version 1.0;file reef.mp4
            list.png  | ffconcat version 1.0;file reef.mp4
            list.m3u8 | #EXTM3U;#EXT-X-TARGETDURATION:8;#EXTINF:8,;reef.mp4;#EXT-X-ENDLIST
            list.avi  | #EXTM3U;#EXT-X-TARGETDURATION:8;#EXTINF:8,;http://127.0.0.1:PORT/a.ts;#EXT-X-ENDLIST
            list.mov  | v=0;c=IN IP4 127.0.0.1;m=video PORT RTP/AVP 96;a=rtpmap:96 H264/90000
            """)
    void aPlaylistOpensNothing(String name, String lines) throws IOException {
        try (ServerSocket witness = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Files.writeString(
                    folder.resolve(name), lines.replace(";", "\n").replace("PORT", "" + witness.getLocalPort()) + "\n");
            assertRefused("enhance " + name + " out.mp4", 1, "it is a playlist");
            witness.setSoTimeout(1);
            assertThatThrownBy(witness::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void aFullDiskEndsTheRunWithItsCause() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
        Files.createSymbolicLink(folder.resolve("full.mkv"), Path.of("/dev/full"));
        InProcessRun run = inProcess("enhance reef.mp4 full.mkv");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).endsWith("cannot write full.mkv: No space left on device\n");
    }
}
