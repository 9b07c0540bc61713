package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.RtpCamera;

/** Recordings, and streams that are pushed elsewhere. */
class OutputsIT extends ServiceTestBase {
    private void record(boolean on) {
        assertThat(api.send("PUT", "/api/streams/rov/recording", "{\"on\":" + on + "}")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void segmentsFollowEachOtherWithoutAGapAndAreWholeOnceStopped() throws IOException {
        serveCounter("--record HERE/dives --record-on-request --record-streams both --segment 2");
        assertThat(folder.resolve("dives")).doesNotExist();
        record(true);
        Await.until(
                "there are three segments",
                () -> recordings("\\.mp4").size() == 3
                        && recordings("-raw\\.mp4").size() >= 3);
        api.awaitFrames("rov", 5);
        record(false);

        assertThat(api.status("rov", "recording.files")).isEqualTo(List.of());
        assertThat(CounterClip.missing(recordings("-raw\\.mp4").stream()
                        .flatMap(file -> numbersIn(file).stream())
                        .toList()))
                .isZero();
        assertThat(recordings("\\.mp4"))
                .allSatisfy(file -> assertThat(playableFrames(file))
                        .isEqualTo(lines(sidecarOf(file)).size()));
        for (String kind : List.of("\\.jsonl", "-raw\\.jsonl")) {
            List<Double> frames = recordings(kind).stream()
                    .flatMap(file -> lines(file).stream())
                    .map(record -> number(record, "frame"))
                    .toList();
            assertThat(frames)
                    .isSorted()
                    .hasSize((int) (frames.getLast() - frames.getFirst()) + 1)
                    .hasSizeGreaterThan(90);
        }
    }

    @Test
    void afterAKillAllButTheLastTwoSecondsPlayWithTheirTelemetry() throws IOException {
        // This camera's only keyframe is its first, so the raw file cannot wait for the next.
        CounterClip clip = CounterClip.of(320, 180, "libx264 -g 300");
        int port = Ports.free();
        Program service = secchi(
                "serve --http-port 0 --rtsp-port 0 --record dives --record-streams both rov=rtp://127.0.0.1:" + port);
        api = ApiClient.of(service);

        Await.until(
                "it waits for the camera",
                () -> api.send("GET", "/api/streams/rov/snapshot.jpg", "").statusCode() == 200);
        keep(new RtpCamera(clip, 0, 1, port));
        api.awaitState("rov", "live");
        int shown = watch("rov").awaitPictures(110).numbers().getLast();
        service.signal("KILL");
        Instant killed = Instant.now();
        service.exitCode();

        assertThat(recordings("(-raw)?\\.mp4")).hasSize(2).allSatisfy(file -> {
            assertThat(playableFrames(file)).isPositive();
            assertThat(numbersIn(file).getLast()).isGreaterThan(shown - 45);
            assertThat(Instant.parse(field(lines(sidecarOf(file)).getLast(), "captured")))
                    .isAfter(killed.minusSeconds(2));
        });
    }

    @Test
    void aFullDiskStopsTheRecordingVisiblyUntilThereIsRoom() throws IOException {
        Needs.smallDisks();
        Files.createDirectory(folder.resolve("dives"));
        // The small disk exists only for the service, so its shell also does the clearing up.
        Program service = run(
                "unshare",
                "-rm bash -c",
                "mount -t tmpfs -o size=12m disk dives; head -c 7000000 /dev/zero >dives/other;"
                        + " (until [ -e clear ]; do sleep 0.1; done; rm dives/other) & exec '" + LAUNCHER
                        + "' serve --http-port 0 --rtsp-port 0 --crf 0 --record dives rov=reef.mp4");
        api = ApiClient.of(service);
        Await.until("the recording fails", () -> api.status("rov", "recording.error") != null);

        assertThat(api.status("rov", "recording.error").toString()).containsPattern("No space left|disk is full");
        assertThat(api.text("/metrics")).contains("secchi_recording_failed{stream=\"rov\"} 1");
        api.awaitFrames("rov", 75);
        assertThat(api.number("rov", "stalls")).isZero();
        assertThat(service.err()).containsOnlyOnce("recording stopped").containsOnlyOnce("recording to");
        Files.createFile(folder.resolve("clear"));
        service.await("it records again", () -> service.err().split("recording to").length > 2);
    }

    @Test
    void theOldestRecordingsGoBeyondTheLimit() throws IOException {
        List<String> names = List.of("rov/rov-20200101T000000Z.mp4", "rov/rov-20200102T000000Z-raw.mkv");
        for (String name : names) {
            Files.createDirectories(folder.resolve("dives/" + name).getParent());
            Files.write(folder.resolve("dives/" + name), new byte[2_000_000]);
        }
        serveCounter("--record HERE/dives --record-limit 3MB");
        Await.until("it records", () -> !api.status("rov", "recording.files").equals(List.of()));

        assertThat(names)
                .extracting(name -> Files.exists(folder.resolve("dives/" + name)))
                .containsExactly(false, true);
    }

    @Test
    void soundStaysInStepWithFramesThatComeUnevenly() {
        // A flash and a beep at each odd second, and between them frames from 0.03 to 0.8 s apart.
        ffmpeg(
                        "-f lavfi -i color=gray:s=160x90:r=30,drawbox=t=fill:c=white:enable='eq(mod(n,60),30)',select='eq(mod(n,30),0)+lt(mod(n,60),7)+eq(mod(n,60),31)+eq(mod(n,60),59)'"
                                + " -f lavfi -i aevalsrc='sin(4000*t)*between(mod(t,2),1,1.1)' -t 4 -vsync vfr -c:v libx264 -bf 0 -c:a pcm_s16le in.mkv")
                .succeeded();
        serve("rov=HERE/in.mkv --method none --record HERE/dives");
        Await.until(
                "the third flash has passed",
                () -> recordings("\\.jsonl").stream()
                        .flatMap(file -> lines(file).stream())
                        .anyMatch(record -> number(record, "time") > 5.9));
        stop();

        String file = recordings("\\.mkv").getFirst();
        List<String> records = lines(sidecarOf(file));
        List<Double> times = frameTimes(file);
        assertThat(records).hasSameSizeAs(times);
        assertThat(IntStream.range(0, times.size()))
                .allSatisfy(i -> assertThat(number(records.get(i), "time") - number(records.getFirst(), "time"))
                        .isCloseTo(times.get(i), within(0.002)));
        List<Double> flashes = IntStream.range(0, times.size())
                .filter(i -> number(records.get(i), "meanOut") > 200)
                .mapToObj(times::get)
                .toList();
        List<Double> beeps = Pattern.compile("silence_end: ([\\d.]+)")
                .matcher(run("ffmpeg", "-nostdin -copyts -i " + file + " -af silencedetect=d=0.3 -f null -")
                        .succeeded()
                        .err())
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        assertThat(flashes).hasSize(3);
        assertThat(IntStream.range(0, 3))
                .allSatisfy(i -> assertThat(beeps.get(i)).isCloseTo(flashes.get(i), within(0.04)));
    }

    @Test
    void bareRtpWithBFramesIsRecordedInOrder() throws IOException {
        int port = serveRtp("--record HERE/dives --record-streams raw");
        ffmpeg(
                "-re -i reef.mp4 -s 160x90 -c:v libx264 -preset ultrafast -g 30 -x264-params repeat-headers=1:bframes=3 -f rtp rtp://127.0.0.1:"
                        + port);
        api.awaitFrames("rov", 45);
        assertThat(api.status("rov", "recording.error")).isNull();
        stop();

        assertThat(recordings("-raw\\.mp4")).hasSize(1);
        assertEvenlySpaced(frameTimes(recordings("-raw\\.mp4").getFirst()).subList(0, 30), 1 / 30.0);
    }

    @Test
    void aSlowFileWithBFramesAndLongerSoundLoopsEvenly() {
        ffmpeg(
                        "-f lavfi -i testsrc2=s=160x90:r=2:d=2.5 -f lavfi -i sine=d=5 -c:v libx264 -x264-params b-adapt=0:bframes=3 -c:a aac in.mp4")
                .succeeded();
        serve("rov=HERE/in.mp4 --record HERE/dives --record-streams both --stall-timeout 3");
        api.awaitFrames("rov", 8);
        stop();

        assertEvenlySpaced(frameTimes(recordings("\\.mp4").getFirst()).subList(0, 7), 0.5);
        String raw = recordings("-raw\\.mp4").getFirst();
        assertThat(probe(raw, "a", "packet=pts").size() * 1024 / 44_100.0)
                .isCloseTo(frameTimes(raw).size() / 2.0, within(1.5));
    }

    private static void assertEvenlySpaced(List<Double> times, double step) {
        assertThat(IntStream.range(1, times.size()))
                .allSatisfy(i -> assertThat(times.get(i) - times.get(i - 1))
                        .as(times::toString)
                        .isCloseTo(step, within(0.002)));
    }

    @Test
    void anMjpegCameraIsRecordedAndRelayedAsItIs() {
        ffmpeg("-i reef.mp4 -t 2 -s 320x176 -c:v mjpeg -huffman default -pix_fmt yuvj420p in.avi")
                .succeeded();
        serve("rov=HERE/in.avi --record HERE/dives --record-streams raw");
        ffmpeg("-rtsp_transport tcp -i " + api.rtsp("rov/raw") + " -frames:v 15 -c copy got.mkv")
                .succeeded();
        stop();

        assertThat(List.of("got.mkv", recordings("-raw\\.mkv").getFirst())).allSatisfy(file -> {
            assertThat(probe(file, "v", "stream=codec_name,width")).containsExactly("mjpeg,320");
            assertThat(playableFrames(file)).isGreaterThanOrEqualTo(15);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "srt://127.0.0.1:PORT, -i srt://127.0.0.1:PORT?mode=listener",
        "rtsp://127.0.0.1:PORT/out, -rtsp_flags listen -i rtsp://127.0.0.1:PORT/out",
        "rtmp://127.0.0.1:PORT/live/out, -listen 1 -i rtmp://127.0.0.1:PORT/live/out"
    })
    void aPushFindsAReceiverThatStartsLateAndRestarts(String destination, String receiver) throws IOException {
        String port = String.valueOf(Ports.free());
        serveCounter("--push rov=" + destination.replace("PORT", port));
        for (int round = 0; round < 2; round++) {
            try (CounterPlayer viewer = new CounterPlayer(receiver.replace("PORT", port))) {
                assertThat(viewer.awaitPictures(15).numbers()).doesNotContain(CounterClip.GARBLED);
                assertThat(api.status("rov", "pushes.0.connected")).isEqualTo(true);
            }
            api.await("rov", "pushes.0.connected", false);
        }
        assertThat(api.number("rov", "stalls")).isZero();
    }
}
