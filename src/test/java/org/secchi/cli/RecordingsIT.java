package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.frame.Frame;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;

/** Files as cameras save them, made and checked with the system's FFmpeg. */
class RecordingsIT extends CommandTestBase {
    private static final String SMALL = "-i reef.mp4 -frames:v 6 -s 176x96 ";

    private void assertPlaysAnywhere(String file) throws IOException {
        assertThat(probe(file, "v", "stream=codec_name,pix_fmt,field_order").getFirst())
                .matches("h264,yuvj?420p,progressive");
        String bytes = Files.readString(folder.resolve(file), StandardCharsets.ISO_8859_1);
        assertThat(bytes.indexOf("moov")).isBetween(0, bytes.indexOf("mdat"));
    }

    /** Every decoded frame's time, from that of the first. */
    private List<Double> shownAt(String file) {
        List<Double> times = probe(file, "v:0", "frame=best_effort_timestamp_time").stream()
                .filter(line -> line.matches("-?\\d.*"))
                .map(line -> Double.valueOf(line.split(",")[0]))
                .toList();
        return times.stream().map(time -> time - times.getFirst()).toList();
    }

    private void assertSameFrames(String in, String out) {
        List<Double> wanted = shownAt(in);
        assertThat(shownAt(out))
                .zipSatisfy(wanted, (time, own) -> assertThat(time).isCloseTo(own, within(0.0011)));
    }

    /** The first frame as a player shows it, at one size. */
    private Frame shown(String file) {
        ffmpeg("-y -i " + file + " -frames:v 1 -s 96x96 -pix_fmt rgb24 shown.png")
                .succeeded();
        return Frames.first(folder.resolve("shown.png"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in.MP4  | -c:v libx264 -pix_fmt yuv444p                          | 176,96
            in.mp4  | -c:v libx264rgb -s 175x95                              | 174,94
            in.mov  | -c:v libx265 -pix_fmt yuv422p10le -x265-params log-level=none | 176,96
            in.webm | -c:v libvpx-vp9 -s 175x95 -deadline realtime           | 174,94
            in.mkv  | -c:v libaom-av1 -cpu-used 8 -pix_fmt yuv420p10le       | 176,96
            in.avi  | -c:v mjpeg -pix_fmt yuvj422p -q:v 2                    | 176,96
            in.mov  | -c:v prores_ks -profile:v 4 -pix_fmt yuv444p10le       | 176,96
            in.dv   | -target ntsc-dv                                        | 720,480
            in.mpg  | -c:v mpeg2video -q:v 2 -flags +ildct+ilme -top 1       | 176,96
            in.mxf  | -c:v mpeg2video -q:v 2 -pix_fmt yuv422p -r 25          | 176,96
            in.mkv  | -c:v ffv1 -pix_fmt gray                                | 176,96
            in.mkv  | -c:v ffv1 -pix_fmt gray16le                            | 176,96
            in.mkv  | -c:v ffv1 -pix_fmt gbrp12le                            | 176,96
            in.mkv  | -vf setpts=N*N/30/TB -vsync vfr                        | 176,96
            in.mkv  | -frames:v 100 -vf setpts=PTS+gte(N\\,97)*5/TB -vsync vfr -preset veryfast | 176,96
            in.ts   | -vf setpts=N*15/TB -vsync vfr                          | 176,96
            in.mp4  | -vf setpts=N/2000/TB -r 2000                           | 176,96
            in.mp4  | -s 8192x64 -preset ultrafast                           | 8192,64
            """)
    void everyFrameComesOutAtItsTimeAndInItsColours(String name, String options, String size) throws IOException {
        ffmpeg(SMALL + options + " " + name).succeeded();
        assertThat(inProcess("enhance " + name + " out.mp4 --strength 0 --crf 8")
                        .succeeded()
                        .err())
                .doesNotContain("damaged", "truncated");
        assertPlaysAnywhere("out.mp4");
        assertThat(probe("out.mp4", "v", "stream=width,height")).containsExactly(size);
        assertSameFrames(name, "out.mp4");
        assertThat(Frames.psnr(shown("out.mp4"), shown(name))).isGreaterThan(32);
    }

    /** The last column is what a warning must name, and there must be no other. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            android_hevc10_hlg.mp4        | mp4 | aac,h264          |
            android_transcoded_rot180.mp4 | mp4 | aac,h264          |
            camera_mjpeg_100_0306.avi     | mp4 | aac,h264          |
            flir_thermal.mp4              | mkv | aac,h264          |
            gopro_max_heromode.mp4        | mp4 | aac,bin_data,h264,unknown | fdsc+settings block
            iphone_hevc10_hlg_rot90.mov   | mov | aac,h264          | mebx+Dolby Vision
            kwiver_aphill_short.ts        | ts  | h264,klv          |
            kwiver_h264_klv.ts            | mp4 | h264              | KLV data track, so that is left out; a .ts file can
            qt_apple-prores-422-hq.mov    | mp4 | h264              |
            qt_dv-pal-interlaced.mov      | mp4 | h264              |
            qt_xdcam-ex-1080i50.mov       | mp4 | h264              |
            sony_a7m3_avchd_1080i.MTS     | mkv | ac3,h264,hdmv_pgs_subtitle |
            """)
    void aRealCamerasFileKeepsAllThatItCan(String name, String container, String codecs, String loss) {
        String in = Needs.footage("formats/" + name).toString();
        String out = "out." + container;
        List<String> warnings = inProcess("enhance --preset ultrafast", in, out)
                .succeeded()
                .err()
                .lines()
                .filter(line -> line.contains("warning"))
                .toList();
        assertThat(warnings)
                .zipSatisfy(
                        loss == null ? List.of() : List.of(loss.split("\\+")),
                        (line, lost) -> assertThat(line).contains(lost));
        assertSameFrames(in, out);
        assertThat(describe(out, "stream=codec_name")
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> line.split(",")[0])
                        .distinct())
                .containsOnly(codecs.split(","));
        assertThat(probe(out, "v", "stream=color_transfer,field_order").getFirst())
                .doesNotContain("arib")
                .contains("progressive");
        for (String kept : List.of("format_tags=location", "stream_side_data=rotation")) {
            assertThat(describe(out, kept).replaceAll("[+/,]", ""))
                    .contains(describe(in, kept).replaceAll("[+/,]", "").strip());
        }
        assertThat(describe(out, "format_tags=creation_time"))
                .startsWith(describe(in, "format_tags=creation_time").strip());
    }

    @ParameterizedTest
    @CsvSource({"gopro_max_heromode.mp4, mp4", "kwiver_aphill_short.ts, ts", "kwiver_h264_klv.ts, ts"})
    void dataTracksAreCopiedByteForByte(String name, String container) {
        String in = Needs.footage("formats/" + name).toString();
        inProcess("enhance --size 160x90", in, "out." + container).succeeded();
        byte[] wanted = ffmpeg("-i " + in + " -map 0:d:" + (container.equals("ts") ? 0 : 1) + " -c copy -f data -")
                .succeeded()
                .outBytes();
        assertThat(ffmpeg("-i out." + container + " -map 0:d:0 -c copy -f data -")
                        .succeeded()
                        .outBytes())
                .isNotEmpty()
                .isEqualTo(wanted);
    }

    private void makeRichRecording() throws IOException {
        Files.writeString(
                folder.resolve("log.srt"),
                "1\n00:00:00,500 --> 00:00:01,500\nprofondeur é\n\n2\n00:00:02,000 --> 00:00:02,800\n12 m\n");
        Files.writeString(folder.resolve("tags.txt"), """
                ;FFMETADATA1
                title=Épave
                creation_time=2024-06-01T12:30:00Z
                location=+51.5335-004.1261/
                [CHAPTER]
                TIMEBASE=1/10
                START=0
                END=18
                title=Descent
                [CHAPTER]
                TIMEBASE=1/10
                START=18
                END=30
                title=Wreck
                """);
        ffmpeg(
                        "-t 3 -i reef.mp4 -f lavfi -i sine=d=3 -f lavfi -i sine=f=900:d=3 -i log.srt -i tags.txt -map 0 -map 1 -map 2 -map 3"
                                + " -map_metadata 4 -map_chapters 4 -s 160x90 -g 20 -c:a:0 aac -c:a:1 pcm_s16le -c:s mov_text"
                                + " -metadata:s:a:1 language=fra -timecode 10:00:00:00 in.mov")
                .succeeded();
    }

    private String subtitlesIn(String file) {
        return ffmpeg("-i " + file + " -map 0:s -f srt -").succeeded().out().replaceAll("<[^>]*>|\r", "");
    }

    @ParameterizedTest
    @CsvSource({"mp4, aac", "mov, pcm_s16le", "mkv, pcm_s16le"})
    void soundSubtitlesChaptersAndTagsAreCarriedOver(String container, String secondSound) throws IOException {
        makeRichRecording();
        String out = "out." + container;
        assertThat(inProcess("enhance in.mov " + out).succeeded().err()).doesNotContain("warning");
        assertThat(probe(out, "a", "stream=codec_name:stream_tags=language"))
                .hasSize(2)
                .last()
                .isEqualTo(secondSound + ",fra");
        assertThat(subtitlesIn(out)).contains("profondeur é", "12 m");
        assertThat(describe(out, "chapter=end_time:chapter_tags"))
                .isEqualTo(describe("in.mov", "chapter=end_time:chapter_tags"));
        assertThat(describe(out, "format_tags:stream_tags"))
                .contains("Épave", "2024-06-01T12:30:00", "+51.5335-004.1261", "10:00:00:00");
    }

    @Test
    void whatAContainerCannotHoldIsNamedWithOneThatCan() throws IOException {
        makeRichRecording();
        assertThat(inProcess("enhance in.mov out.ts").succeeded().err())
                .contains("cannot hold the mov_text subtitles, so that is left out; a .mp4 file can")
                .contains("cannot hold the creation time, location, timecode, chapters");
        assertThat(probe("out.ts", "a", "stream=codec_name")).containsOnly("aac");
    }

    @Test
    void aTimeRangeCutsEveryTrack() throws IOException {
        makeRichRecording();
        Files.copy(folder.resolve("log.srt"), folder.resolve("in.SRT"));
        Files.writeString(
                folder.resolve("in.ass"),
                "[Events]\r\nDialogue: 0,0:00:00.00,0:00:00.90,D,,0,0,0,,a\r\nDialogue: 0,0:00:02.00,0:00:03.00,D,,0,0,0,,$1\r\n");
        inProcess("enhance in.mov part.mp4 --start 0:01 --duration 1.5 --strength 0 --crf 1")
                .succeeded();
        assertThat(frameTimes("part.mp4")).hasSize(45).startsWith(0.0);
        ffmpeg("-ss 1 -i in.mov -frames:v 1 wanted.png").succeeded();
        assertThat(Frames.psnr(shown("part.mp4"), shown("wanted.png"))).isGreaterThan(42);
        String cues = "1\n00:00:00,000 --> 00:00:00,500\nprofondeur é\n\n2\n00:00:01,000 --> 00:00:01,500\n12 m\n";
        assertThat(subtitlesIn("part.mp4")).startsWith(cues);
        assertThat(folder.resolve("part.SRT")).hasContent(cues);
        assertThat(folder.resolve("part.ass"))
                .content()
                .isEqualTo("[Events]\r\nDialogue: 0,0:00:01.00,0:00:01.50,D,,0,0,0,,$1\r\n");
        assertThat(describe("part.mp4", "chapter=start_time").lines()).containsExactly("0.000000", "0.800000");
        assertThat(describe("part.mp4", "stream_tags=timecode")).contains("10:00:01:00");
    }

    /** A flash and a beep every 5 s, in video whose frames come unevenly. */
    @ParameterizedTest
    @CsvSource({"pcm_s16le, mkv, mp4, 0", "aac, mp4, webm, 0", "ac3, ts, mp4, 33", "pcm_s16le, mov, mp4, 34.5"})
    void soundStaysInStep(String codec, String from, String to, double start) {
        ffmpeg(
                        "-f lavfi -i color=black:64x48:r=25:d=46 -f lavfi -i aevalsrc=if(between(mod(t\\,5)\\,2\\,2.2)\\,sin(3000*t)\\,0):d=46:s=32000"
                                + " -vf drawbox=c=white:t=fill:enable=between(mod(t\\,5)\\,1.99\\,2.2),select=not(mod(n\\,5))+not(mod(n\\,7))"
                                + " -vsync vfr -c:v libx264 -g 100 -c:a " + codec + " in." + from)
                .succeeded();
        inProcess("enhance in." + from + " out." + to + " --start " + start).succeeded();
        String log = ffmpeg("-v info -nostats -copyts -i out." + to + " -vf blackdetect=d=0 -f null -")
                .succeeded()
                .err();
        List<Double> flashes = Pattern.compile("black_end:([\\d.]+)")
                .matcher(log)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        List<Double> beeps = beepsIn("out." + to);
        int count = start == 0 ? 9 : 2;
        assertThat(flashes.getFirst()).isCloseTo((start == 0 ? 2 : 37) - start, within(0.2));
        assertThat(beeps.subList(0, count))
                .zipSatisfy(
                        flashes.subList(0, count),
                        (beep, flash) -> assertThat(beep).isCloseTo(flash, within(0.04)));
        if (start == 0) {
            assertSameFrames("in." + from, "out." + to);
        }
    }

    private List<Double> beepsIn(String file) {
        byte[] sound = ffmpeg("-copyts -i " + file + " -af aresample=8000:async=1:first_pts=0 -f s8 -")
                .succeeded()
                .outBytes();
        List<Double> beeps = new ArrayList<>();
        for (int i = 0; i < sound.length; i++) {
            if (Math.abs(sound[i]) > 40) {
                beeps.add(i / 8000.0);
                i += 8000;
            }
        }
        return beeps;
    }

    @ParameterizedTest
    @ValueSource(strings = {"mov", "mp4"})
    void aGapInTheSoundIsKept(String container) {
        ffmpeg("-f lavfi -i color=black:64x48:d=4 -f lavfi -i aevalsrc=if(between(t\\,3\\,3.2)\\,sin(3000*t)\\,0):d=4"
                        + " -af aselect=not(between(t\\,0.5\\,2.5)) -c:a pcm_s24le in.mkv")
                .succeeded();
        inProcess("enhance in.mkv out." + container).succeeded();
        assertThat(beepsIn("out." + container).getFirst()).isCloseTo(3, within(0.01));
    }

    @Test
    void subtitlesThatOverlapAreJoinedForMp4() throws IOException {
        Files.writeString(
                folder.resolve("log.srt"),
                "1\n00:00:00,000 --> 00:00:01,000\nDepth\n\n2\n00:00:00,000 --> 00:00:02,000\nHeading\n\n3\n00:00:02,500 --> 00:00:02,900\nUp\n");
        ffmpeg("-t 3 -i reef.mp4 -i log.srt -s 160x90 -c:s ass in.mkv").succeeded();
        inProcess("enhance in.mkv out.mp4").succeeded();
        assertThat(subtitlesIn("out.mp4"))
                .startsWith(
                        "1\n00:00:00,000 --> 00:00:01,000\nDepth\nHeading\n\n2\n00:00:01,000 --> 00:00:02,000\nHeading\n\n3\n00:00:02,500 --> 00:00:02,900\nUp");
    }

    @ParameterizedTest
    @CsvSource({"90, mp4, 176", "90, mkv, 96", "180, ts, 176", "270, y4m, 96"})
    void rotationAndPixelShapePlayAsInTheSource(int degrees, String container, int storedWidth) {
        ffmpeg(SMALL + "-aspect 22:9 flat.mp4").succeeded();
        ffmpeg("-i flat.mp4 -c copy -metadata:s:v rotate=" + degrees + " in.mp4")
                .succeeded();
        inProcess("enhance in.mp4 out." + container + " --strength 0").succeeded();
        assertThat(probe("out." + container, "v", "stream=width,sample_aspect_ratio")
                        .getFirst())
                .isEqualTo(storedWidth + (storedWidth == 176 ? ",4:3" : ",3:4"));
        assertThat(Frames.psnr(shown("out." + container), shown("in.mp4"))).isGreaterThan(30);
    }

    @Test
    void interlacedVideoIsDeinterlaced() {
        ffmpeg("-f lavfi -i color=black:160x96:r=50:d=0.4,geq=lum=if(lt(X\\,8*N)\\,200\\,40):cb=128:cr=128"
                        + " -vf interlace=lowpass=0 -flags +ildct -c:v libx264 -crf 1 in.mp4")
                .succeeded();
        inProcess("enhance in.mp4 out.mkv --codec ffv1 --strength 0").succeeded();
        assertSameFrames("in.mp4", "out.mkv");
        Frame frame = Frames.read(folder.resolve("out.mkv"), 6).getLast();
        assertThat(IntStream.range(0, 160)
                        .map(x -> Math.abs(frame.luma(x, 48) - frame.luma(x, 49)))
                        .max()
                        .orElseThrow())
                .isLessThan(20);
    }

    @ParameterizedTest
    @CsvSource({"bt709, 10", "arib-std-b67, 10", "smpte2084, 10", "bt709, 8"})
    void aTenBitRampStaysSmoothAndNeutral(String transfer, int bits) {
        String primaries = transfer.equals("bt709") ? "bt709 -colorspace bt709" : "bt2020 -colorspace bt2020nc";
        ffmpeg(
                        "-f lavfi -i color=black:876x16:d=0.08,format=yuv420p10le,geq=lum=64+X:cb=512:cr=512 -c:v ffv1 -color_range tv -color_trc "
                                + transfer + " -color_primaries " + primaries + " in.mkv")
                .succeeded();
        inProcess("enhance in.mkv out.mkv --codec ffv1 --method tashe --bit-depth " + bits)
                .succeeded();
        assertThat(probe("out.mkv", "v", "stream=pix_fmt,color_transfer,color_primaries"))
                .containsExactly((bits == 8 ? "yuv420p" : "yuv420p10le") + ",bt709,bt709");
        var samples = ByteBuffer.wrap(ffmpeg("-i out.mkv -frames:v 1 -pix_fmt yuv420p10le -f rawvideo -")
                        .succeeded()
                        .outBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        List<Short> ramp = IntStream.range(0, 876).mapToObj(samples::get).toList();
        assertThat(ramp).isSorted();
        assertThat(Set.copyOf(ramp)).hasSizeGreaterThan(bits == 8 ? 200 : 400);
        assertThat(IntStream.range(876 * 16, samples.limit()).map(samples::get))
                .allMatch(chroma -> Math.abs(chroma - 512) <= 4);
    }

    @ParameterizedTest
    @CsvSource({
        "h264, mp4, yuv420p10le",
        "h265, mkv, yuv420p10le",
        "prores, mov, yuv422p10le",
        "libopenh264, mp4, yuv420p"
    })
    void tenBitsAreKeptWhereTheCodecCan(String codec, String container, String pixels) {
        ffmpeg(SMALL + "-c:v ffv1 -pix_fmt yuv420p10le in.mkv").succeeded();
        InProcessRun run = inProcess("enhance in.mkv out." + container + " --bit-depth 10 --split --codec " + codec)
                .succeeded();
        assertThat(probe("out." + container, "v", "stream=pix_fmt")).containsExactly(pixels);
        assertThat(run.err().contains("has 8 bits")).isEqualTo(!pixels.contains("10"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tashe", "auto"})
    void lookingAheadTakesTheLagOutOfAFadeAndStopsAtACut(String method) {
        ffmpeg(
                        "-i reef.mp4 -i " + Needs.clip("hazy-sea.mp4")
                                + " -f lavfi -i sine=d=5 -filter_complex [0]trim=end=4,scale=160:90,"
                                + "eq=eval=frame:brightness=0.04*t-0.1[a];[1]trim=end=1,scale=160:90[b];[a][b]concat -map 2 -c:v ffv1 in.mkv")
                .succeeded();
        Function<String, List<Double>> means = flags -> {
            inProcess("enhance in.mkv out.mkv --overwrite --method " + method + flags)
                    .succeeded();
            return telemetryIn("out.mkv").stream()
                    .map(line -> number(line, "meanOut"))
                    .toList();
        };
        List<Double> level = means.apply(" --smoothing 0");
        List<Double> behind = means.apply("");
        List<Double> ahead = means.apply(" --look-ahead");
        ToDoubleFunction<List<Double>> lag = smoothed -> Math.abs(IntStream.range(45, 95)
                .mapToDouble(i -> smoothed.get(i) - level.get(i))
                .average()
                .orElseThrow());
        assertThat(lag.applyAsDouble(ahead)).isLessThan(0.3 * lag.applyAsDouble(behind));
        assertThat(ahead).hasSize(150).element(120).isEqualTo(level.get(120));
        assertThat(probe("out.mkv", "a", "packet=size")).isEqualTo(probe("in.mkv", "a", "packet=size"));
    }

    @Test
    void splitLeavesTheLeftHalfAsItWas() {
        ffmpeg(SMALL + "in.y4m").succeeded();
        inProcess("enhance in.y4m whole.y4m").succeeded();
        inProcess("enhance in.y4m split.y4m --split").succeeded();
        Frame before = Frames.first(folder.resolve("in.y4m"));
        Frame after = Frames.first(folder.resolve("whole.y4m"));
        assertThat(Frames.bytes(Frames.first(folder.resolve("split.y4m"))))
                .isEqualTo(Frames.bytes(Frames.paint(
                        before.format(),
                        (p, x, y) -> (x < (p == 0 ? 88 : 44) ? before : after)
                                .plane(p)
                                .get(x, y))));
    }

    @ParameterizedTest
    @CsvSource({"h264, 4d495350-6d69-6372-6f73-656374696d65", "h265, a8687dd4-d759-3758-a5ce-f0338b6545f1"})
    void theCamerasTimeStampsStayWithTheirFrames(String codec, String uuid) {
        ffmpeg(
                        SMALL
                                + "-c:v libx264 -g 3 -bsf:v h264_metadata=sei_user_data=4d495350-6d69-6372-6f73-656374696d65+stamp in.ts")
                .succeeded();
        inProcess("enhance in.ts once.mp4").succeeded();
        inProcess("enhance once.mp4 twice.mp4 --codec " + codec).succeeded();
        BiFunction<String, String, List<Boolean>> stamped =
                (file, name) -> Stream.of(ffmpeg("-v info -nostats -i " + file + " -vf showinfo -f null -")
                                .succeeded()
                                .err()
                                .split("] n: +"))
                        .map(frame -> frame.contains(name))
                        .toList();
        assertThat(stamped.apply("twice.mp4", uuid))
                .isEqualTo(stamped.apply("in.ts", "4d495350"))
                .containsSubsequence(true, false, true);
        assertThat(telemetryIn("twice.mp4")).hasSize(6);
    }

    @Test
    void aBrowserPlaysAndSeeksTheDefault() throws IOException {
        makeRichRecording();
        inProcess("enhance in.mov out.mp4").succeeded();
        try (Browser browser = new Browser(folder, 400, 300)) {
            browser.driver.get(folder.resolve("out.mp4").toUri().toString());
            browser.run("Object.assign(document.querySelector('video'), {muted: true, currentTime: 2}).play()");
            Await.until(
                    "it has played to its end",
                    () -> browser.run(
                                    "const video = document.querySelector('video'); return video.ended && video.videoWidth == 160 && video.webkitAudioDecodedByteCount > 0")
                            .equals(true));
        }
    }
}
