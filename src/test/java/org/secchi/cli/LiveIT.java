package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;

/** Live runs against peers that we did not write: GStreamer's RTSP server as the camera, and FFmpeg as the receiver. */
@Tag("real-time")
class LiveIT extends IntegrationTestBase {
    private static final String PICTURE =
            "videotestsrc is-live=true pattern=ball foreground-color=0xff909090 background-color=0xff607080"
                    + " ! video/x-raw,format=I420,width=640,height=360,framerate=30/1";
    private static final String H264 =
            PICTURE + " ! x264enc tune=zerolatency speed-preset=ultrafast key-int-max=30 ! rtph264pay name=pay0";
    private static final String SOUND = " audiotestsrc is-live=true ! voaacenc ! rtpmp4gpay name=pay1";

    /** Ahead of a frame may be four in the pipeline, one from the decoder, and a quarter of a second's packets. */
    private static final long MOST_FRAMES_AHEAD = 4 + 1 + 30 / 4;

    private Program camera;

    /** Returns the camera's host, port and path. */
    private String startCamera(String... arguments) {
        camera = startRtspCamera(arguments);
        return "127.0.0.1:" + camera.out().strip() + "/cam";
    }

    private Program awaitFrames(Program run, int count) {
        run.await(count + " frames are out", () -> lines("eme.jsonl").size() >= count);
        return run;
    }

    /** A run that is stopped after so many frames has them all, where one with a duration drops some on a busy machine. */
    private static void stop(Program run) {
        run.signal("TERM");
        run.succeeded();
    }

    /** Up to the last record. No record can count the frames that were dropped after it. */
    private static void assertEveryFrameIsOutOrCountedAsDropped(List<String> records) {
        assertThat(records.size() + number(records.getLast(), "dropped"))
                .isCloseTo(30 * number(records.getLast(), "time") + 1, within(2.0));
    }

    private Program receive(int port, String arguments) {
        Program receiver = ffmpeg(arguments + " -c copy got.mkv");
        awaitListener(receiver, port);
        return receiver;
    }

    @Test
    void anRtspCameraGoesOutOverSrtWithItsSoundAndTelemetry() throws IOException {
        String address = startCamera(H264 + SOUND);
        int port = Ports.free();
        Program receiver = receive(port, "-i srt://127.0.0.1:" + port + "?mode=listener");
        Program run = secchi(
                "enhance rtsp://" + address + " srt://127.0.0.1:" + port + " --method tashe --telemetry eme.jsonl");
        stop(awaitFrames(run, 90));
        receiver.exitCode();

        assertThat(run.err())
                .matches("Enhancing live 640x360 .*\n(.* left\n|.*falling behind.*\n)*Wrote .* dropped.*\n");
        List<String> sent = lines("eme.jsonl");
        assertEveryFrameIsOutOrCountedAsDropped(sent);
        assertThat(Instant.parse(field(sent.getLast(), "captured")))
                .isBetween(Instant.now().minusSeconds(300), Instant.now());
        assertThat(secchi("telemetry got.mkv").succeeded().out().lines()).containsExactlyElementsOf(sent);
        assertThat(playableFrames("got.mkv")).isEqualTo(sent.size());
        // A backlog that is skipped takes its sound along. With no frame dropped, both ends are the same.
        double packetsPerFrame = 44_100 / 1024.0 / 30;
        assertThat((double) probe("got.mkv", "a", "packet=pts").size())
                .isBetween(
                        sent.size() * packetsPerFrame - 20,
                        (sent.size() + number(sent.getLast(), "dropped")) * packetsPerFrame + 20);
    }

    @ParameterizedTest
    @CsvSource({
        "rtsp://127.0.0.1:PORT/out, -rtsp_flags listen -i rtsp://127.0.0.1:PORT/out",
        "rtmp://127.0.0.1:PORT/live/out, -listen 1 -i rtmp://127.0.0.1:PORT/live/out",
        "udp://127.0.0.1:PORT, -i udp://127.0.0.1:PORT?timeout=8000000&localaddr=127.0.0.1",
        "rtp://127.0.0.1:PORT, '-protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -i cam.sdp'"
    })
    void aFileIsPushedAtItsOwnPace(String target, String listener) throws IOException {
        String port = String.valueOf(Ports.free());
        Files.writeString(
                folder.resolve("cam.sdp"),
                "v=0\nc=IN IP4 127.0.0.1\nm=video " + port + " RTP/AVP 96\na=rtpmap:96 H264/90000\n");
        Program receiver = receive(
                Integer.parseInt(port), "-analyzeduration 500k " + listener.replace("PORT", port) + " -frames:v 45");
        Program run = secchi("enhance reef.mp4 " + target.replace("PORT", port)
                + " --size 320x180 --duration 2 --telemetry eme.jsonl");
        receiver.succeeded();
        run.exitCode();
        assertThat(playableFrames("got.mkv")).isEqualTo(45);
        assertThat(secchi("telemetry got.mkv").succeeded().out().lines())
                .containsExactlyElementsOf(lines("eme.jsonl").subList(0, 45));
    }

    @ParameterizedTest
    @CsvSource({"rtsp://127.0.0.1:PORT/out, -rtsp_flags listen", "rtmp://127.0.0.1:PORT/live/out, -listen 1"})
    void aTransportStreamsSoundIsPublished(String target, String listen) throws IOException {
        ffmpeg("-i reef.mp4 -f lavfi -i sine -t 2 -s 320x180 -c:v libx264 -c:a aac in.ts")
                .succeeded();
        int port = Ports.free();
        String address = target.replace("PORT", String.valueOf(port));
        Program receiver = receive(port, listen + " -i " + address);
        secchi("enhance in.ts " + address).succeeded();
        receiver.exitCode();
        assertThat(ffmpeg("-i got.mkv -vn -f s16le -").succeeded().outBytes().length / 2.0 / 44_100)
                .isCloseTo(2, within(0.3));
    }

    @Test
    void oneSecchiRecordsAnothersStreamWithItsSound() throws IOException {
        String address = startCamera(H264 + SOUND);
        int port = Ports.free();
        Program recorder = secchi("enhance srt://127.0.0.1:" + port + "?mode=listener out.mp4 --telemetry eme.jsonl");
        awaitListener(recorder, port);
        secchi("enhance rtsp://" + address + " srt://127.0.0.1:" + port);
        stop(awaitFrames(recorder, 60));
        assertThat(playableFrames("out.mp4")).isEqualTo(lines("eme.jsonl").size());
        assertThat(probe("out.mp4", "a", "packet=pts")).hasSizeGreaterThan(30);
    }

    @Test
    void stoppingAListenerSaysThatNoVideoCame() throws IOException {
        int port = Ports.free();
        Program run = secchi("enhance srt://127.0.0.1:" + port + "?mode=listener out.mp4");
        awaitListener(run, port);
        run.signal("TERM");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).isEqualTo("secchi: stopped before any video came\n");
    }

    @Test
    void mjpegOverHttpIsTimedByItsArrival() throws IOException {
        int port = Ports.free();
        String address = "http://127.0.0.1:" + port + "/cam";
        awaitListener(
                ffmpeg("-re -stream_loop 9 -i reef.mp4 -vf fps=5,scale=160:90 -listen 1 -f mpjpeg " + address), port);
        secchi("enhance " + address + " out.mp4 --duration 3 --telemetry eme.jsonl")
                .succeeded();
        List<String> records = lines("eme.jsonl");
        assertThat(records).hasSizeLessThan(40);
        assertThat(delay(records.getLast())).isCloseTo(delay(records.getFirst()), within(1.0));
    }

    @Test
    void telemetryIsReadFromAUrl() throws IOException {
        int port = Ports.free();
        Program reader = secchi("telemetry srt://127.0.0.1:" + port + "?mode=listener");
        awaitListener(reader, port);
        Program sender = secchi("enhance reef.mp4 srt://127.0.0.1:" + port
                        + " --size 320x180 --duration 2 --telemetry eme.jsonl")
                .succeeded();
        assertThat(reader.succeeded().out().lines()).hasSize(60).containsExactlyElementsOf(lines("eme.jsonl"));
        assertThat(reader.err()).isEmpty();
        assertThat(sender.err()).containsPattern("Wrote 60 frames .* in ([3-9]|\\d\\d)");
    }

    @Test
    void ctrlCEndsARecordingWell() {
        Program run = awaitFrames(
                interruptibleSecchi("enhance rtsp://" + startCamera(H264 + SOUND) + " out.mp4 --telemetry eme.jsonl"),
                45);
        run.signal("INT");
        run.succeeded();
        assertThat(playableFrames("out.mp4")).isEqualTo(lines("eme.jsonl").size());
        assertThat(probe("out.mp4", "a", "stream=codec_name")).containsExactly("aac");
    }

    @Test
    void aRecordingSurvivesAKill() {
        Program run =
                awaitFrames(secchi("enhance rtsp://" + startCamera(H264) + " out.mp4 --telemetry eme.jsonl"), 100);
        run.signal("KILL");
        run.exitCode();
        assertThat(playableFrames("out.mp4")).isGreaterThan(lines("eme.jsonl").size() - 45);
    }

    @Test
    void afterASuspensionTheBacklogIsDroppedAndCounted() throws InterruptedException {
        Program run = awaitFrames(secchi("enhance rtsp://" + startCamera(H264) + " out.mkv --telemetry eme.jsonl"), 30);
        run.signal("STOP");
        // Longer than a camera may be silent, which this must not be taken for.
        Thread.sleep(6000);
        run.signal("CONT");
        stop(awaitFrames(run, lines("eme.jsonl").size() + 120));
        List<String> records = lines("eme.jsonl");
        assertThat(number(records.getLast(), "dropped")).isGreaterThan(120);
        assertEveryFrameIsOutOrCountedAsDropped(records);
        assertThat(delay(records.getLast())).isCloseTo(delay(records.get(20)), within(1.0));
    }

    @Test
    void aMethodThatCannotKeepUpDropsFramesAndBuildsUpNoDelay() {
        stop(awaitFrames(
                secchi("enhance rtsp://" + startCamera(H264) + " out.mkv --method glhdf --exact --telemetry eme.jsonl"),
                40));
        List<String> records = lines("eme.jsonl");
        assertThat(number(records.getLast(), "dropped")).isGreaterThan(records.size());
        assertEveryFrameIsOutOrCountedAsDropped(records);
        assertThat(playableFrames("out.mkv")).isEqualTo(records.size());
        assertThat(records.stream()
                        .mapToLong(record -> framesOutWhileItWaited(record, records))
                        .max()
                        .orElseThrow())
                .as("the most frames that went out while one waited, in%n%s", String.join("\n", records))
                .isLessThanOrEqualTo(MOST_FRAMES_AHEAD);
    }

    /** Delay counted in frames, which unlike seconds does not depend on how fast the machine is. */
    private static long framesOutWhileItWaited(String record, List<String> records) {
        double earliest = records.stream()
                .mapToDouble(other -> captured(other) - number(other, "time"))
                .min()
                .orElseThrow();
        double sent = earliest + number(record, "time");
        return records.stream()
                .filter(other -> left(other) > sent && left(other) < left(record))
                .count();
    }

    private static double captured(String record) {
        return Instant.parse(field(record, "captured")).toEpochMilli() / 1e3;
    }

    private static double left(String record) {
        return captured(record) + number(record, "latencyMs") / 1e3;
    }

    /** When a frame left, less its time by the camera's clock. */
    private static double delay(String record) {
        return left(record) - number(record, "time");
    }

    @ParameterizedTest
    @CsvSource({"STOP, has sent nothing for 5 s", "KILL, closed the stream"})
    void aCameraThatDiesEndsTheRunAndTheRecordingPlays(String signal, String cause) {
        Program run = awaitFrames(secchi("enhance rtsp://" + startCamera(H264) + " out.mp4 --telemetry eme.jsonl"), 30);
        camera.signal(signal);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err().lines().toList().getLast()).contains(cause);
        assertThat(playableFrames("out.mp4")).isEqualTo(lines("eme.jsonl").size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "srt://127.0.0.1:PORT|-i srt://127.0.0.1:PORT?mode=listener",
                "rtsp://127.0.0.1:PORT/out|-rtsp_flags listen -i rtsp://127.0.0.1:PORT/out"
            })
    void aReceiverThatDiesEndsTheRun(String pair) throws IOException {
        int port = Ports.free();
        String[] sides = pair.replace("PORT", String.valueOf(port)).split("\\|");
        Program receiver = receive(port, sides[1]);
        Program run = awaitFrames(
                secchi("enhance rtsp://" + startCamera(H264) + " " + sides[0] + " --telemetry eme.jsonl"), 15);
        receiver.signal("KILL");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err().lines().toList().getLast()).contains("the connection was lost");
    }

    @Test
    void aPasswordWithPunctuationWorksAndAWrongOneIsALoginFailure() {
        String address = startCamera(H264, "admin", "hunter2@/#?+%");
        Program right = secchi("enhance rtsp://admin:hunter2@/#?+%@" + address + " out.mp4 --duration 0.5 --verbose")
                .succeeded();
        Program wrong = secchi("enhance rtsp://admin:hunter2@" + address + " other.mp4");
        assertThat(wrong.exitCode()).isEqualTo(1);
        assertThat(wrong.err()).hasLineCount(1).contains("login was refused");
        assertThat(right.err() + wrong.err()).doesNotContain("hunter2");
    }
}
