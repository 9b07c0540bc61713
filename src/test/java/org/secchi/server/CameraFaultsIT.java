package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.secchi.testing.CounterClip.GARBLED;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.FaultyTcpProxy;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.RtpCamera;

/** Cameras that misbehave, and viewers that stay connected through it. */
class CameraFaultsIT extends ServiceTestBase {
    @Test
    void aCameraThatLosesPowerIsReconnectedWhenItReturns() throws IOException {
        FaultyTcpProxy proxy = keep(new FaultyTcpProxy(rtspCounter()));
        serve("cam=rtsp://127.0.0.1:" + proxy.port() + "/cam --stall-timeout 0.7");
        List<CounterPlayer> viewers =
                List.of(watch("cam").awaitPictures(5), watch("cam/raw").awaitPictures(5));

        proxy.silence();
        viewers.forEach(CounterPlayer::awaitSlate);
        assertThat(api.status("cam", "state")).isEqualTo("stalled");
        assertThat(api.status("cam", "error").toString()).contains("no picture for 0.7 s");
        Await.pause(1);
        proxy.restore();
        viewers.forEach(viewer -> assertThat(viewer.awaitPictures(10).numbers()).doesNotContain(GARBLED));
        // The connection attempt that was hanging when the camera returned would have given up only after 8 s, and said
        // so.
        assertThat(api.number("cam", "missingSeconds")).isLessThan(8);
    }

    @Test
    void aCameraThatNeverAnswersHoldsUpNeitherAnotherNorTheShutdown() throws IOException {
        ServerSocket mute = keep(new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
        Program service = secchi("serve --http-port 0 --rtsp-port 0 mute=rtsp://127.0.0.1:" + mute.getLocalPort()
                + "/cam good=reef.mp4 --size 320x180");
        api = ApiClient.of(service);

        api.awaitFrames("good", 10);
        assertThat(api.status("mute", "error"))
                .as("its first connection attempt is still hanging")
                .isNull();
        service.signal("TERM");
        assertThat(Await.until("it ends", () -> service.exitCode() == 0)).isLessThan(5);
    }

    @Test
    void twoHundredDropsLeaveNoThreadAndNoDescriptorBehind() throws IOException {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "this system has no /proc");
        FaultyTcpProxy proxy = keep(new FaultyTcpProxy(
                Integer.parseInt(startRtspCamera(TEST_PATTERN).out().strip())));
        List<String> names = IntStream.range(0, 20).mapToObj(i -> "c" + i).toList();
        serve(names.stream()
                        .map(name -> name + "=rtsp://127.0.0.1:" + proxy.port() + "/cam")
                        .collect(Collectors.joining(" "))
                + " --method tashe --stall-timeout 10");
        Map<String, Integer> early = new HashMap<>();
        for (int round = 0; round <= 10; round++) {
            int drops = round;
            names.forEach(name -> Await.until(
                    name + " is back",
                    () -> api.number(name, "stalls") >= drops
                            && api.status(name, "state").equals("live")));
            for (String kind : round == 1 ? List.of("task", "fd") : List.<String>of()) {
                early.put(kind, count(kind));
            }
            if (round < 10) {
                proxy.drop();
            }
        }
        early.forEach((kind, before) -> assertThat(count(kind)).as(kind).isLessThan(before + 20));
    }

    private static int count(String kind) {
        return new File("/proc/self", kind).list().length;
    }

    @Test
    void eachChangeOfStateIsLoggedOnce() throws IOException {
        CounterClip.h264().writeTo(folder.resolve("in.h264"));
        String address = "tcp://127.0.0.1:" + Ports.free();
        serve("cam=" + address);
        for (int round = 0; round < 2; round++) {
            Await.pause(1);
            try (Program _ =
                    ffmpeg("-re -r 30 -i in.h264 -c:v libx264 -tune zerolatency -f mpegts " + address + "?listen=1")) {
                api.awaitState("cam", "live");
            }
            api.awaitState("cam", "stalled");
        }
        assertThat(log)
                .extracting(line -> line.split("[ :]+")[1])
                .containsExactly("connecting", "live", "stalled", "live", "stalled");
        assertThat(log.getFirst()).contains("Connection refused");
        assertThat(log.get(3)).containsPattern("after a gap of \\d+\\.\\d s");
    }

    @Test
    void h265ThatIsJoinedMidwayShowsNoGreyFrame() throws IOException {
        CounterClip clip = CounterClip.of(320, 180, "libx265");
        int port = serveRtp("--stall-timeout 0.5");
        CounterPlayer viewer = watch("rov").awaitSlate();
        RtpCamera camera = keep(new RtpCamera(clip, 10, 1, port));

        assertThat(viewer.awaitPictures(20).numbers())
                .doesNotContain(GARBLED)
                .filteredOn(number -> number >= 0)
                .allMatch(number -> number >= 30);
        CounterPlayer raw = watch("rov/raw").awaitPictures(10);
        camera.close();
        raw.awaitSlate();
        keep(new RtpCamera(clip, 25, 2, port));
        assertThat(raw.awaitPictures(10).numbers()).doesNotContain(GARBLED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void aSenderThatRestartsIsStillViewedAndRecorded(double pause) throws IOException {
        CounterClip clip = CounterClip.h264();
        int port = serveRtp("--record HERE/dives --record-streams both");
        RtpCamera first = new RtpCamera(clip, 0, 1, port);
        CounterPlayer viewer = watch("rov").awaitPictures(20);
        // The sender may have started before the port was open, so it is not known which keyframe came first.
        int shownBeforeRestart = viewer.numbers().getLast();
        first.close();
        Await.pause(pause);
        keep(new RtpCamera(clip, 150, 2, port));
        Await.until("the new sender is shown", () -> viewer.numbers().getLast() > 180);

        assertThat(api.number("rov", "stalls")).isEqualTo(pause > 0 ? 1 : 0);
        assertThat(api.number("rov", "missingSeconds")).isCloseTo(pause, within(1.0));
        stop();
        assertThat(recordings("(-raw)?\\.mp4"))
                .hasSize(2)
                .allSatisfy(file -> assertThat(numbersIn(file))
                        .contains(shownBeforeRestart, 175)
                        .doesNotContain(GARBLED));
        List<String> records = lines(recordings("\\.jsonl").getFirst());
        assertThat(records.stream().anyMatch(record -> record.contains("\"noSignal\":true")))
                .isEqualTo(pause > 0);
        assertHasTrueLength(recordings("\\.mp4").getFirst());
    }

    private void assertHasTrueLength(String file) {
        List<String> records = lines(sidecarOf(file));
        Duration real = Duration.between(
                Instant.parse(field(records.getFirst(), "captured")),
                Instant.parse(field(records.getLast(), "captured")));
        assertThat(frameTimes(file))
                .doesNotHaveDuplicates()
                .last()
                .satisfies(end -> assertThat(end).isCloseTo(real.toMillis() / 1e3, within(0.5)));
    }

    @Test
    void framesStampedHoursAwayDisturbNothing() throws IOException {
        RtpCamera camera = serveCounter("--record HERE/dives --record-streams both");
        CounterPlayer viewer = watch("rov").awaitPictures(10);
        for (int hours : List.of(-3, 10, 3)) {
            camera.jolt.set(hours * 3600L * 90_000L);
            viewer.awaitPictures(25);
        }
        assertThat(api.number("rov", "stalls")).isZero();
        stop();

        assertHasTrueLength(recordings("\\.mp4").getFirst());
        String raw = recordings("-raw\\.mp4").getFirst();
        assertThat(CounterClip.missing(numbersIn(raw))).isZero();
        assertThat(frameTimes(raw).getLast()).isCloseTo((frameTimes(raw).size() - 1) / 30.0, within(0.1));
    }

    @Test
    void newParametersKeepTheRecordingWholeAndANewSizeOrCodecReachesTheViewer() throws IOException {
        List<CounterClip> clips = List.of(
                CounterClip.of(320, 180, "libx264 -x264-params cabac=1:8x8dct=1:ref=2"),
                CounterClip.of(480, 270, "libx264"),
                CounterClip.h264(),
                CounterClip.of(320, 180, "libx265"));
        RtpCamera camera = serveCounter("--record HERE/dives --record-streams both");
        CounterPlayer viewer = watch("rov").awaitPictures(5);
        CounterPlayer raw = watch("rov/raw").awaitPictures(5);

        camera.clip = clips.get(0);
        viewer.awaitPictures(45);
        assertThat(recordings("(-raw)?\\.mp4")).hasSize(2);
        for (int step = 1; step <= 2; step++) {
            camera.clip = clips.get(step);
            api.await("rov", "width", step == 1 ? 480 : 320);
            viewer.awaitPictures(10);
        }
        assertThat(CounterClip.missing(raw.awaitPictures(5).numbers())).isZero();
        assertThat(api.number("rov", "stalls")).isZero();
        camera.clip = clips.get(3);
        Await.until("the raw viewer is disconnected, so that it asks for the new codec", () -> !raw.isAlive());
        assertThat(viewer.awaitPictures(20).numbers()).doesNotContain(GARBLED);
        stop();

        assertThat(recordings("\\.mp4"))
                .extracting(file -> probe(file, "v", "stream=width").getFirst())
                .containsExactly("320", "480", "320");
        assertThat(recordings("-raw\\.mp4"))
                .extracting(file -> probe(file, "v", "stream=codec_name,width").getFirst())
                .containsExactly("h264,320", "h264,480", "h264,320", "hevc,320");
        assertThat(recordings("(-raw)?\\.mp4"))
                .allSatisfy(file -> assertThat(playableFrames(file)).isPositive());
    }

    @Test
    void afterASuspensionDelayIsBackAndEachRecordStillBelongsToItsPicture() throws IOException {
        CounterClip clip = CounterClip.h264();
        int port = Ports.free();
        Program service = secchi("serve --http-port 0 --rtsp-port 0 --record dives rov=rtp://127.0.0.1:" + port);
        api = ApiClient.of(service);
        keep(new RtpCamera(clip, 0, 1, port));
        api.awaitState("rov", "live");
        Program capture = ffmpeg("-rtsp_transport tcp -i " + api.rtsp("rov") + " -c copy -frames:v 120 got.mkv");
        CounterPlayer viewer = watch("rov").awaitPictures(30);
        double before = lateness(viewer.shownFrames().getLast());

        service.signal("STOP");
        Await.pause(3);
        service.signal("CONT");
        capture.succeeded();
        assertThat(Math.IEEEremainder(
                        lateness(viewer.awaitPictures(5).shownFrames().getLast()) - before, 10))
                .isLessThan(0.5);
        assertThat(api.number("rov", "dropped")).isGreaterThan(60);
        assertThat(api.number("rov", "stalls")).isZero();
        service.signal("TERM");
        service.succeeded();

        String recording = recordings("\\.mp4").getFirst();
        assertThat(secchi("telemetry " + recording).succeeded().out().lines())
                .containsExactlyElementsOf(lines(sidecarOf(recording)));
        for (String file : List.of(recording, "got.mkv")) {
            List<Integer> numbers = numbersIn(file);
            List<String> records =
                    secchi("telemetry " + file).succeeded().out().lines().toList();
            assertThat(CounterClip.missing(numbers)).isGreaterThan(60);
            assertThat(records).hasSameSizeAs(numbers);
            // Frames that came while NO SIGNAL was still being sent are timed to follow it.
            assertThat(IntStream.range(20, numbers.size())
                            .map(i -> Math.floorMod(
                                    Math.round(30 * number(records.get(i), "time")) - numbers.get(i),
                                    CounterClip.FRAMES))
                            .distinct())
                    .hasSize(1);
        }
    }

    private static double lateness(CounterPlayer.ShownFrame shown) {
        return shown.instant() / 1e9 - shown.number() / 30.0;
    }

    @Test
    void aDigestPasswordMayHoldPunctuationAndIsNeverShown() throws IOException {
        String password = "hunter2@:/#%41+?";
        int port = rtspCounter("admin", password, "digest");
        Files.writeString(folder.resolve("secchi.yml"), """
                cameras:
                  right: {source: 'rtsp://127.0.0.1:PORT/cam', user: admin, password: '${PASSWORD}'}
                  wrong: rtsp://admin:hunter2@127.0.0.1:PORT/cam
                  mistyped: admin:hunter2@127.0.0.1:PORT/cam
                  absent: {source: 'rtsp://admin@127.0.0.1:PORT/none?token=hunter2', password: '${PASSWORD}', push: 'rtmp://a:hunter2@127.0.0.1:FREE/live/hunter2'}
                """.replace("PORT", String.valueOf(port))
                .replace("FREE", String.valueOf(Ports.free())));
        Program service = start(
                Map.of("PASSWORD", password),
                List.of(LAUNCHER, "serve", "--config=secchi.yml", "--http-port=0", "--rtsp-port=0", "--verbose"));
        api = ApiClient.of(service);

        api.awaitState("right", "live");
        api.awaitState("wrong", "failed");
        Await.until("the push has failed", () -> api.status("absent", "pushes.0.error") != null);
        assertThat(api.status("wrong", "error").toString()).contains("login was refused");
        assertThat(service.err() + api.text("/api/streams") + api.text("/metrics"))
                .doesNotContain("hunter2");
    }

    @Test
    void anEncoderThatCannotKeepUpIsEasedAndItsViewerStaysConnected() throws IOException {
        // No machine encodes this size at this preset in real time.
        serveCounter("--size 1280x720 --preset placebo --crf 10 --method tashe");
        CounterPlayer viewer = watch("rov");
        api.await("rov", "eased", "encoder");
        assertThat(api.text("/metrics")).contains("secchi_eased{stream=\"rov\"} 2.0");
        assertThat(log)
                .contains(
                        "rov: falling behind, so analysing less often",
                        "rov: falling behind, so encoding with less effort too");
        assertThat(viewer.awaitPictures(30).numbers()).doesNotContain(GARBLED);
    }
}
