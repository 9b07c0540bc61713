package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.Program;

/** Files whose frames have no times, or times that restart, and files whose other tracks are odd. */
class TimelinesIT extends CommandTestBase {
    private static final String PATTERN = "-f lavfi -i testsrc2=s=64x48:r=";

    private String enhance(String arguments) {
        return inProcess("enhance " + arguments + " --method none").succeeded().err();
    }

    private void concatenate(String to, String... names) throws IOException {
        for (String name : names) {
            Files.write(
                    folder.resolve(to),
                    Program.read(folder.resolve(name)),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
    }

    private double soundSeconds(String file) {
        return Double.parseDouble(probe(file, "a", "stream=nb_read_packets").getFirst()) * 1024 / 44_100;
    }

    private void assertEvenlyTimed(String file, int frames, double rate) {
        List<Double> times = frameTimes(file);
        assertThat(times).hasSize(frames);
        for (int i = 0; i < frames; i++) {
            assertThat(times.get(i) - times.getFirst()).isCloseTo(i / rate, within(0.002));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.264, 15, 15, -c:v libx264",
        "a.265, 60, 60, -c:v libx265",
        "a.m2v, 50, 50, -c:v mpeg2video",
        "a.265, 15, 25, -c:v libx265 -x265-params vui-timing-info=0",
        "a.mjpeg, 15, 25, -c:v mjpeg"
    })
    void aBareStreamHasItsStatedRateOrAWarning(String name, int made, int taken, String codec) {
        ffmpeg(PATTERN + made + " -frames:v 8 " + codec + " " + name).succeeded();

        String messages = enhance(name + " out.mp4");

        assertEvenlyTimed("out.mp4", 8, taken);
        assertThat(messages.contains("states no frame rate")).isEqualTo(made != taken);
    }

    @ParameterizedTest
    @CsvSource({"0.6, 0, 0", "2, 0, 0", "1, 5000, 0", "1, 0, 5000"})
    void concatenatedTransportStreamsPlayEndToEndWithTheirSound(double seconds, int firstStart, int secondStart)
            throws IOException {
        ffmpeg(PATTERN + "25 -f lavfi -i sine -t " + seconds + " -c:v libx264 -c:a aac one.mkv")
                .succeeded();
        ffmpeg("-i one.mkv -c copy -output_ts_offset " + firstStart + " a.ts -c copy -output_ts_offset " + secondStart
                        + " b.ts")
                .succeeded();
        concatenate("in.ts", "a.ts", "b.ts");

        assertThat(enhance("in.ts out.mp4")).containsOnlyOnce("timestamps start anew");

        assertEvenlyTimed("out.mp4", (int) (50 * seconds), 25);
        assertThat(soundSeconds("out.mp4")).isCloseTo(2 * seconds, within(0.1));
    }

    /** Makes a.ts, and b.ts with these options, each of 2 s. */
    private void provideParts(String options) {
        String codecs = " -t 2 -c:v libx264 -c:a aac ";
        ffmpeg(PATTERN + "25 -f lavfi -i sine" + codecs + "a.ts" + codecs + options + " b.ts")
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "a.ts b.ts, -mpegts_start_pid 768",
        "a.ts b.ts, -streamid 0:768 -streamid 1:257",
        "a.ts b.ts a.ts b.ts, -mpegts_start_pid 768 -mpegts_pmt_start_pid 4400 -mpegts_service_id 7"
    })
    void aPartWithOtherPidsIsJoinedWithItsSound(String order, String options) throws IOException {
        provideParts(options);
        String[] parts = order.split(" ", -1);
        concatenate("in.ts", parts);

        assertThat(enhance("in.ts out.mp4")).containsOnlyOnce("another PID").doesNotContain("left out");

        assertEvenlyTimed("out.mp4", 50 * parts.length, 25);
        assertThat(soundSeconds("out.mp4")).isCloseTo(2.0 * parts.length, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 768})
    void aPartInAnotherCodecFailsTheRun(int pid) throws IOException {
        provideParts("-c:v mpeg2video -mpegts_start_pid " + pid);
        concatenate("in.ts", "a.ts", "b.ts");

        InProcessRun run = inProcess("enhance in.ts out.mp4 --method none");

        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains("its video changes to mpeg2video");
        assertThat(folder.resolve("out.mp4")).doesNotExist();
    }

    @Test
    void aDamagedMpeg2HeaderIsNoChangeOfCodec() throws IOException {
        ffmpeg(PATTERN + "25:d=12 -c:v mpeg2video in.ts").succeeded();
        byte[] bytes = Program.read(folder.resolve("in.ts"));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        // Without the extension that follows it, a sequence header is that of MPEG-1.
        int extension = text.indexOf("\0\0\1\265", text.indexOf("\0\0\1\263", bytes.length * 3 / 4));
        bytes[extension + 3] = (byte) 0262;
        Files.write(folder.resolve("in.ts"), bytes);

        enhance("in.ts out.mp4");

        assertThat(playableFrames("out.mp4")).isGreaterThan(280);
    }

    @Test
    void aStrayTimestampAmidDamageIsNotCountedAsHoursOfLostFrames() throws IOException {
        ffmpeg(PATTERN + "25:d=2 -c:v libx264 -bsf:v noise=300 in.ts").succeeded();
        byte[] bytes = Program.read(folder.resolve("in.ts"));
        int header = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\0\0\1\340", bytes.length / 2);
        // This bit of the PES header's presentation time is worth over three hours.
        bytes[header + 9] |= 2;
        Files.write(folder.resolve("in.ts"), bytes);

        assertThat(enhance("in.ts out.mp4")).containsPattern("is damaged .* about \\d\\d? frames");
    }

    @Test
    void soundAtAnotherSampleRateIsNotPassedOffAsTheFirstParts() throws IOException {
        provideParts("-ar 16000");
        concatenate("in.ts", "a.ts", "b.ts");

        assertThat(enhance("in.ts out.mp4")).containsOnlyOnce("changes its sample rate");

        assertThat(playableFrames("out.mp4")).isEqualTo(100);
        assertThat(soundSeconds("out.mp4")).isCloseTo(2, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"in.flv, libx264 -c:a aac", "in.asf, wmv2 -c:a wmav2", "in.ogv, libtheora -c:a libvorbis"})
    void aZeroedSpanIsReportedAndTheWholeFileIsNot(String name, String codecs) throws IOException {
        ffmpeg(PATTERN + "25 -f lavfi -i sine -t 12 -g 25 -c:v " + codecs + " " + name)
                .succeeded();
        assertThat(enhance(name + " whole.mp4")).doesNotContain("warning");
        byte[] bytes = Program.read(folder.resolve(name));
        int start = bytes.length * 7 / 10;
        Arrays.fill(bytes, start, start + 5000, (byte) 0);
        Files.write(folder.resolve(name), bytes);

        assertThat(enhance(name + " out.mp4"))
                .contains(name + " is damaged", "patched up or missing")
                .doesNotContain("midway");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "flv"})
    void aSecondFileThatCannotBeReachedIsReported(String format) throws IOException {
        ffmpeg(PATTERN + "25:d=1 -c:v libx264 one." + format).succeeded();
        concatenate("in." + format, "one." + format, "one." + format);

        assertThat(enhance("in." + format + " out.mp4")).contains("of the file that follows cannot be read");
    }

    @Test
    void framesLostInAZeroedSpanOfAnAviAreReported() throws IOException {
        ffmpeg(PATTERN + "25:d=2 -c:v mjpeg in.avi").succeeded();
        byte[] bytes = Program.read(folder.resolve("in.avi"));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int start = text.indexOf("00dc", bytes.length / 2);
        Arrays.fill(bytes, start, text.indexOf("00dc", start + 4), (byte) 0);
        Files.write(folder.resolve("in.avi"), bytes);

        assertThat(enhance("in.avi out.mp4")).contains("in.avi is damaged", "1 frame is");
    }

    @Test
    void aTransportStreamThatEndsInReservedRoomIsReported() throws IOException {
        ffmpeg(PATTERN + "25:d=1 -c:v libx264 in.ts").succeeded();
        Files.write(folder.resolve("in.ts"), new byte[188 * 100], StandardOpenOption.APPEND);

        assertThat(enhance("in.ts out.mp4")).contains("is truncated at");
    }

    @ParameterizedTest
    @CsvSource({
        "in.m2ts, 0, -ar 48000 -c:a pcm_bluray, out.mkv, Wrote",
        "in.ts, 5000, -c:a mp2, out.mp4, has a clock of its own",
        "in.mkv, 40000, -c:a pcm_s16le, out.mp4, far from the video's",
        "in.mkv, 40000, -c:a ac3, out.mp4, far from the video's",
        "in.mkv, 0, -c:a eac3 -bsf:a noise=2, out.mp4, malformed"
    })
    void oddSoundNeverCostsTheVideo(String input, int offset, String codec, String output, String message) {
        ffmpeg(PATTERN + "10:d=3 -itsoffset " + offset + " -f lavfi -i sine=d=3 -c:v libx264 " + codec + " " + input)
                .succeeded();

        assertThat(enhance(input + " " + output)).containsOnlyOnce(message);

        assertEvenlyTimed(output, 30, 10);
    }
}
