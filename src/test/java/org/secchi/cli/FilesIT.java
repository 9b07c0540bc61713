package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;
import org.secchi.testing.SettingsFixture;

class FilesIT extends CommandTestBase {
    @Test
    void enhancesTheBundledClipWithNothingOnTheScreenButItsOwnLines() throws IOException {
        Program run = secchi("enhance reef.mp4 clear.mp4 --telemetry eme.jsonl").succeeded();
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .matches("Enhancing 960x540 video at 30.00 frames/s, with \\d+-bit vectors\n(\\d+%, .* left\n)*"
                        + "Wrote 240 frames to clear.mp4 in .* Mean EME [\\d.]+ before, [\\d.]+ after, with auto.\n");
        assertThat(visibleFiles()).containsExactlyInAnyOrder("reef.mp4", "clear.mp4", "eme.jsonl");
        assertThat(lines("eme.jsonl"))
                .hasSize(240)
                .allMatch(line -> number(line, "emeOut") > 2 * number(line, "emeIn"));
        assertThat(secchi("telemetry clear.mp4").succeeded().out().lines())
                .containsExactlyElementsOf(lines("eme.jsonl"));
    }

    @Test
    void enhancesReal1080pFootageAndCopiesItsSound() {
        String dive = Needs.footage("underwater/mbari_coral_seabed_1080p60.mp4").toString();
        inProcess("enhance --method glhdf", dive, "clear.mp4").succeeded();
        assertThat(playableFrames("clear.mp4")).isEqualTo(32);
        assertThat(frameTimes("clear.mp4")).isEqualTo(frameTimes(dive));
        assertThat(probe("clear.mp4", "a", "packet=pts,size")).isEqualTo(probe(dive, "a", "packet=pts,size"));
    }

    @ParameterizedTest
    @CsvSource({"h264, mp4", "h264, ts", "h265, mkv", "h265, mp4", "libx264, h264", "libopenh264, mp4"})
    void everyFrameHoldsItsOwnRecordWhicheverEncoderMadeIt(String codec, String container) {
        String out = "out." + container;
        inProcess("enhance reef.mp4 " + out + " --duration 1 --size 320x180 --telemetry eme.jsonl --codec " + codec)
                .succeeded();
        assertThat(telemetryIn(out)).hasSize(30).containsExactlyElementsOf(lines("eme.jsonl"));
        assertThat(recordsSeenByFfmpeg(out)).isEqualTo(lines("eme.jsonl"));
    }

    /** FFmpeg's showinfo filter prints the user data of each decoded frame. */
    private List<String> recordsSeenByFfmpeg(String file) {
        String log = ffmpeg("-v info -nostats -i " + file + " -vf showinfo -f null -")
                .succeeded()
                .err();
        return Pattern.compile("UUID=5ecc41d1-7e1e-4d3a-9c0b-6f2a8e5b1d47\\s.*User Data=(\\p{XDigit}+)")
                .matcher(log)
                .results()
                .map(found -> new String(HexFormat.of().parseHex(found.group(1)), StandardCharsets.UTF_8))
                .toList();
    }

    @Test
    void emeIsThatOfTheRealPixels() {
        inProcess("enhance reef.mp4 out.mkv --codec ffv1 --duration 0.2 --telemetry eme.jsonl")
                .succeeded();
        assertThat(lines("eme.jsonl")).hasSize(6);
        Map.of("reef.mp4", "In", "out.mkv", "Out").forEach((file, side) -> {
            byte[] yuv = ffmpeg("-i " + file + " -frames:v 6 -f rawvideo -")
                    .succeeded()
                    .outBytes();
            for (int i = 0; i < 6; i++) {
                Plane luma = new Plane(MemorySegment.ofArray(yuv).asSlice(i * 960L * 540 * 3 / 2), 960, 540, 960);
                assertThat(number(lines("eme.jsonl").get(i), "eme" + side)).isCloseTo(Frames.eme(luma), within(1e-4));
                assertThat(number(lines("eme.jsonl").get(i), "mean" + side)).isCloseTo(Frames.mean(luma), within(1e-3));
            }
        });
    }

    @Test
    void keepsUnevenTimestampsAndTheSoundInStep() {
        ffmpeg(
                        "-i reef.mp4 -itsoffset 0.25 -f lavfi -i sine=d=3 -vf scale=320:180,select=not(mod(n\\,3))+not(mod(n\\,7)) -t 3 -vsync vfr -c:a aac in.mp4")
                .succeeded();
        inProcess("enhance in.mp4 out.mp4 --telemetry eme.jsonl").succeeded();
        assertThat(frameTimes("out.mp4")).isEqualTo(frameTimes("in.mp4"));
        assertThat(lines("eme.jsonl")).map(line -> number(line, "time")).isEqualTo(frameTimes("in.mp4"));
        assertThat(probe("out.mp4", "a", "packet=pts,size")).isEqualTo(probe("in.mp4", "a", "packet=pts,size"));

        inProcess("enhance in.mp4 part.mp4 --duration 1").succeeded();
        assertThat(frameTimes("part.mp4"))
                .isEqualTo(
                        frameTimes("in.mp4").stream().filter(time -> time < 1).toList());
        assertThat(Double.valueOf(probe("part.mp4", "a", "packet=pts_time").getLast()))
                .isBetween(0.97, 1.0);
    }

    @ParameterizedTest
    @CsvSource({"bt709, tv", "bt709, pc", "smpte170m, tv", "smpte170m, pc"})
    void matrixAndRangeAreHonouredAndTagged(String matrix, String range) {
        ffmpeg("-i reef.mp4 -frames:v 1 -vf scale=320:180:out_color_matrix=" + matrix + ":out_range=" + range
                        + " -colorspace " + matrix + " -color_range " + range + " -c:v ffv1 in.mkv")
                .succeeded();
        inProcess("enhance in.mkv out.mp4 --method glhdf --crf 1").succeeded();
        assertThat(probe("out.mp4", "v", "stream=color_range,color_space")).containsExactly(range + "," + matrix);

        // However it is stored, the scene must come out as it does when FFmpeg makes it RGB first.
        String toRgb = " -sws_flags accurate_rnd+full_chroma_int ";
        ffmpeg("-i in.mkv" + toRgb + "in.png").succeeded();
        ffmpeg("-i out.mp4" + toRgb + "out.png").succeeded();
        Frame expected = SettingsFixture.live(Method.GLHDF).on(Frames.first(folder.resolve("in.png")));
        assertThat(Frames.psnr(Frames.first(folder.resolve("out.png")), expected))
                .isGreaterThan(36);
    }

    @Test
    void strengthZeroThroughBothPipesLeavesEveryPixel() {
        ffmpeg("-i reef.mp4 -frames:v 5 in.y4m").succeeded();
        run("bash", "-c", "set -o pipefail; cat in.y4m | \"$0\" enhance - - --strength 0 | cat > out.y4m", LAUNCHER)
                .succeeded();
        assertThat(ffmpeg("-i out.y4m -f md5 -").succeeded().out())
                .isEqualTo(ffmpeg("-i in.y4m -f md5 -").succeeded().out());
    }

    @Test
    void pixelsDoNotDependOnTheJvmsFlagsOrTheNumberOfCores() {
        String arguments = "enhance reef.mp4 - --duration 0.3 --size 333x187 --strength 0.9";
        byte[] expected = secchi(arguments).succeeded().outBytes();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Program scalar = run(
                        java,
                        "--enable-native-access=ALL-UNNAMED -jar "
                                + Path.of("target/secchi.jar").toAbsolutePath() + " " + arguments)
                .succeeded();
        assertThat(scalar.err()).contains("scalar code");
        assertThat(scalar.outBytes()).hasSizeGreaterThan(9 * 333 * 187).isEqualTo(expected);
        for (String options : List.of("-XX:ActiveProcessorCount=1", "-XX:ActiveProcessorCount=4")) {
            Program narrow = start(
                    Map.of("JAVA_OPTS", options),
                    Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments.split(" ")))
                            .toList());
            assertThat(narrow.succeeded().outBytes()).isEqualTo(expected);
        }
    }

    @Test
    void writesProResAndCropsAnOddSizeForH264() {
        inProcess("enhance reef.mp4 odd.mkv --codec ffv1 --size 161x91 --duration 0.2")
                .succeeded();
        assertThat(inProcess("enhance odd.mkv even.mp4").succeeded().err()).contains("161x91 is cropped to 160x90");
        inProcess("enhance even.mp4 edit.mov --codec prores").succeeded();
        assertThat(probe("edit.mov", "v", "stream=codec_name,width,height,nb_read_packets"))
                .containsExactly("prores,160,90,6");
    }

    @Test
    void aChangeOfSizeMidwayLosesNoFrame() {
        ffmpeg("-i reef.mp4 -frames:v 10 -s 320x180 a.ts").succeeded();
        ffmpeg("-i reef.mp4 -frames:v 10 -s 480x270 b.ts").succeeded();
        run("bash", "-c", "cat a.ts b.ts > both.ts").succeeded();
        inProcess("enhance both.ts out.mp4").succeeded();
        // FFmpeg's MPEG-2 decoder itself drops the frame that it holds at the change.
        assertThat(playableFrames("out.mp4"))
                .isEqualTo(probe("both.ts", "v", "frame=width").size());
    }

    @Test
    void ctrlCLeavesAPlayableFileThatSaysItIsPartial() {
        Program run = interruptibleSecchi(
                "enhance reef.mp4 out.mp4 --method glhdf --exact --size 240x136 --telemetry eme.jsonl");
        run.await("frames are out", () -> lines("eme.partial.jsonl").size() >= 5);
        run.signal("INT");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("frames to out.partial.mp4").endsWith("secchi: stopped before the end\n");
        assertThat(folder.resolve("out.mp4")).doesNotExist();
        assertThat(playableFrames("out.partial.mp4"))
                .isEqualTo(lines("eme.partial.jsonl").size());
    }

    @Test
    void ctrlCCompletesTheFileWhileStandardInputIsStalled() {
        ffmpeg("-i reef.mp4 -frames:v 5 -s 160x90 in.y4m").succeeded();
        Program run =
                run("bash", "-c", "exec \"$0\" enhance - out.mp4 --telemetry - < <(cat in.y4m; sleep 300)", LAUNCHER);
        run.await("all frames are out", () -> run.out().lines().count() == 5);
        run.signal("TERM");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(playableFrames("out.partial.mp4")).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"aac, ts, mkv", "aac, ts, mp4", "pcm_mulaw, mov, mkv"})
    void allTheSoundIsCopiedEvenLongAfterTheLastFrame(String codec, String from, String to) {
        ffmpeg("-t 1 -i reef.mp4 -f lavfi -i sine=d=14 -s 160x90 -c:a " + codec + " in." + from)
                .succeeded();
        inProcess("enhance in." + from + " out." + to).succeeded();
        assertThat(ffmpeg("-i out." + to + " -vn -f s16le -").succeeded().outBytes())
                .isEqualTo(
                        ffmpeg("-i in." + from + " -vn -f s16le -").succeeded().outBytes());
    }

    @Test
    void webmGetsItsOwnCodecAndIsReadBackWithoutAFalseAlarm() {
        inProcess("enhance reef.mp4 out.webm --size 160x90 --duration 0.2").succeeded();
        assertThat(probe("out.webm", "v", "stream=codec_name,nb_read_packets")).containsExactly("vp9,6");

        ffmpeg("-i out.webm -f lavfi -i sine=d=0.2 -c:v copy -c:a libopus whole.webm")
                .succeeded();
        assertThat(inProcess("enhance whole.webm out.mkv").succeeded().err()).doesNotContain("warning");
    }

    @Test
    void aTerminalGetsABar() {
        Needs.program("script (Debian: bsdutils)", "script", "--quiet", "--command", "true", "/dev/null");
        Program run = start(
                Map.of("TERM", "xterm"),
                List.of(
                        "script",
                        "--quiet",
                        "--return",
                        "--command",
                        "'" + LAUNCHER + "' enhance reef.mp4 out.mp4 --size 160x90",
                        "/dev/null"));
        assertThat(run.succeeded().out())
                .containsPattern("\r\\[=+ +] \\d+%, \\d+ frames, [\\d.]+ frames/s, \\d+:\\d\\d left")
                .contains("Wrote 240 frames")
                .doesNotContain("WARNING");
    }

    @Test
    void helpHasExamples() {
        assertThat(secchi("--help").succeeded().out()).contains("enhance", "telemetry", "Examples:");
        assertThat(secchi("enhance --help").succeeded().out())
                .contains("--max-gain", "secchi enhance dive.mp4 clear.mp4");
    }
}
