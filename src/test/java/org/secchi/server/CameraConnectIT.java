package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.testing.camera.MockRtspCamera.H264;
import static org.secchi.testing.camera.MockRtspCamera.HANG_UP;
import static org.secchi.testing.camera.MockRtspCamera.STAY_SILENT;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.Ports;
import org.secchi.testing.RtpCamera;
import org.secchi.testing.camera.MockMjpegCamera;
import org.secchi.testing.camera.MockRtspCamera;
import org.secchi.testing.tls.TlsFronts;

/** Cameras that a player shows, though they refuse the usual way or describe themselves wrongly. */
class CameraConnectIT extends ServiceTestBase {
    private final Map<String, String> cameras = new TreeMap<>();

    private MockRtspCamera add(String name, String login, MockRtspCamera.Media... media) throws IOException {
        MockRtspCamera camera = keep(new MockRtspCamera(media));
        cameras.put(name, camera.url(login));
        return camera;
    }

    private MockRtspCamera addRefusing(String name, String request, String status) throws IOException {
        MockRtspCamera camera = add(
                name,
                "",
                MockRtspCamera.video(),
                MockRtspCamera.track("audio", "PCMU/24000", new byte[800], tick -> 9 + 800 * tick),
                MockRtspCamera.track("application", "vnd.onvif.metadata/90000", new byte[0], _ -> 0));
        camera.refusal = text -> Pattern.compile(request).matcher(text).find() ? status : "";
        return camera;
    }

    private void addDescribedAs(String name, String description, CounterClip clip) throws IOException {
        add(name, "", MockRtspCamera.video(description, clip, tick -> 9 + 3000 * tick));
    }

    private void serveAll(String flags) {
        serve(cameras.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "))
                + " --method none --stall-timeout 5" + flags);
    }

    private String awaitError(String name) {
        Await.until(name + " has an error", () -> api.status(name, "error") != null);
        return api.status(name, "error").toString();
    }

    @Test
    void whatACameraRefusesIsAskedForInAnotherWay() throws IOException {
        addRefusing("udp", "RTP/AVP/TCP", "461 Unsupported Transport");
        addRefusing("rude", "RTP/AVP/TCP", HANG_UP);
        addRefusing("mute", "track1", "403 Forbidden");
        addRefusing("nodata", "track2", "500 Internal Server Error");
        addRefusing("never", "SETUP", "461 Unsupported Transport");
        serveAll("");

        List.of("udp", "rude", "mute", "nodata").forEach(name -> api.awaitFrames(name, 5));
        assertThat(awaitError("never")).contains("the camera answers, but it refuses TCP, and it refuses UDP");
        assertThat(log)
                .containsOnlyOnce(
                        "udp: the camera refuses TCP, so its video comes over UDP",
                        "mute: the camera refuses to send its sound, so that is left out",
                        "nodata: the camera refuses to send its data track, so that is left out");
    }

    @Test
    void aTransportThatIsNamedIsObeyed() throws IOException {
        MockRtspCamera camera = addRefusing("udp", "RTP/AVP/TCP", "461 Unsupported Transport");
        serveAll(" --rtsp-transport tcp");

        assertThat(awaitError("udp")).contains("it refuses TCP; try --rtsp-transport udp");
        assertThat(camera.requests).noneMatch(request -> request.contains("client_port"));
    }

    @Test
    void whatACameraSendsCountsForMoreThanWhatItSays() throws IOException {
        CounterClip h264 = CounterClip.h264();
        String parameterSets = h264.frames().getFirst().stream()
                .limit(2)
                .map(Base64.getEncoder()::encodeToString)
                .collect(Collectors.joining(","));
        addDescribedAs("is264", H264.replace("H264", "H265"), h264);
        addDescribedAs(
                "is265",
                H264 + "a=fmtp:96 sprop-parameter-sets=" + parameterSets + "\r\n",
                CounterClip.of(320, 180, "libx265"));
        addDescribedAs("type", H264.replace("96", "99"), h264);
        addDescribedAs("novel", H264.replace("H264", "X-NOVEL"), h264);
        add(
                "garbage",
                "",
                MockRtspCamera.track("video", "H265/90000", new byte[] {0x7F, 1, 2, 3}, tick -> 3000 * tick));
        addRefusing("silent", "RTP/AVP/TCP", STAY_SILENT);
        serveAll("");

        List.of("is264", "is265", "type", "novel", "silent").forEach(name -> api.awaitFrames(name, 5));
        assertThat(watch("is265/raw").awaitPictures(5).numbers()).doesNotContain(CounterClip.GARBLED);
        assertThat(awaitError("garbage")).contains("cannot be decoded", "H265").doesNotContain("network");
        assertThat(log)
                .containsOnlyOnce(
                        "is264: the camera's description (SDP) names H265, but it sends H264, so it is read as that",
                        "silent: the camera sends nothing over TCP, so its video comes over UDP");
    }

    @Test
    void sha256DigestWorksAndAWrongPasswordIsTriedTwiceAndThenOnRequest() throws IOException {
        add("only", "admin:right@", MockRtspCamera.video()).algorithms = List.of("SHA-256");
        add("sha512", "admin:right@", MockRtspCamera.video()).algorithms = List.of("SHA-512-256");
        MockRtspCamera last = add("last", "admin:right@", MockRtspCamera.video());
        last.algorithms = List.of("MD5", "SHA-256");
        last.refusal = request -> request.contains("RTP/AVP/TCP") ? "461 Unsupported Transport" : "";
        MockRtspCamera plain = keep(new MockRtspCamera(MockRtspCamera.video()));
        plain.algorithms = List.of("SHA-256");
        int front = keep(new TlsFronts(folder))
                .start("self-signed", URI.create(plain.url()).getPort())
                .port();
        cameras.put("tls", "rtsps://admin:right@127.0.0.1:" + front + "/cam");
        add("novel", "admin:right@", MockRtspCamera.video()).algorithms = List.of("SM3");
        Map<String, MockRtspCamera> wrong = Map.of(
                "MD5", add("MD5", "admin:wrong@", MockRtspCamera.video()),
                "SHA-256", add("SHA-256", "admin:wrong@", MockRtspCamera.video()));
        wrong.forEach((algorithm, camera) -> camera.algorithms = List.of(algorithm));
        serveAll(" --trust HERE/self-signed.pem");

        List.of("only", "sha512", "last", "tls").forEach(name -> api.awaitFrames(name, 5));
        assertThat(awaitError("novel")).contains("it asks for a login by SM3 Digest");
        wrong.forEach((name, camera) -> {
            assertThat(awaitError(name)).contains("the login was refused");
            Await.until(name + " pauses", () -> {
                if (camera.wrongPasswords.get() < 2) {
                    api.send("POST", "/api/streams/" + name + "/reconnect", "");
                }
                Await.pause(0.3);
                return awaitError(name).contains("30 minutes");
            });
            assertThat(camera.wrongPasswords).hasValue(2);
            camera.password = "wrong";
            assertThat(api.send("POST", "/api/streams/" + name + "/reconnect", "")
                            .statusCode())
                    .isEqualTo(200);
            api.awaitState(name, "live");
        });
    }

    @Test
    void aPushTriesAWrongPasswordTwiceAndThenOnRequest() throws IOException {
        MockRtspCamera server = keep(new MockRtspCamera());
        server.algorithms = List.of("MD5");
        serve("cam=lavfi:testsrc2 --size 160x90 --method none --push " + server.url("admin:wrong@"));
        Await.until("the push pauses", () -> {
            if (server.wrongPasswords.get() == 1) {
                api.send("POST", "/api/streams/cam/reconnect", "");
            }
            Await.pause(0.3);
            return log.stream().anyMatch(line -> line.contains("30 minutes"));
        });
        Await.pause(1.5);
        assertThat(server.wrongPasswords).hasValue(2);

        server.password = "wrong";
        api.send("POST", "/api/streams/cam/reconnect", "");
        Await.until("the push starts", () -> server.requests.stream().anyMatch(each -> each.startsWith("RECORD")));
    }

    @Test
    void aDistantKeyframeIsWaitedFor() throws IOException {
        for (String encoder : List.of("libx264", "libx265")) {
            CounterClip clip = CounterClip.of(320, 180, encoder);
            // At two frames a second, FFmpeg's probe times out before it has seen enough of them.
            List<List<byte[]>> frames = IntStream.range(0, 390)
                    .mapToObj(tick -> tick >= 330
                            ? clip.frames().get(tick - 330)
                            : tick % 15 == 0 ? clip.frames().get(1 + tick / 15) : List.<byte[]>of())
                    .toList();
            addDescribedAs(
                    encoder, clip.h265() ? H264.replace("H264", "H265") : H264, new CounterClip(clip.h265(), frames));
        }
        serveAll("");

        cameras.keySet().forEach(name -> api.awaitFrames(name, 5));
        assertThat(log).noneMatch(line -> line.contains("cannot read"));
    }

    @Test
    void mjpegIsShownHoweverItIsFramed() throws IOException {
        ffmpeg("-i reef.mp4 -s 160x90 -frames:v 1 one.jpg").succeeded();
        byte[] jpeg = Files.readAllBytes(folder.resolve("one.jpg"));
        String right = "--next\r\nContent-Type: image/jpeg\r\nContent-Length: LENGTH\r\n\r\nJPEG\r\n";
        Map<String, String> parts = Map.of(
                "right", right,
                "after", right.replace("--next\r\n", "") + "--next\r\n",
                "nodashes", right.replace("--", ""),
                "notype", right.replace("Content-Type: image/jpeg\r\n", ""),
                "jpg", right.replace("image/jpeg", "image/jpg"),
                "short", right.replace("LENGTH", "500"),
                "long", right.replace("LENGTH", String.valueOf(jpeg.length + 30)),
                "text", right + "--next\r\nContent-Type: text/plain\r\n\r\nmotion=0\r\n",
                "bare", "JPEG");
        for (Map.Entry<String, String> part : parts.entrySet()) {
            cameras.put(
                    part.getKey(),
                    keep(new MockMjpegCamera(jpeg, part.getValue())).url(""));
        }
        cameras.put(
                "sha", keep(new MockMjpegCamera(jpeg, right, "MD5", "SHA-256")).url("admin:right@"));
        serveAll("");

        cameras.keySet().forEach(name -> api.awaitFrames(name, 15));
        assertThat(cameras.keySet())
                .allSatisfy(
                        name -> assertThat(api.number(name, "stalls")).as(name).isZero());
        assertThat(log)
                .anyMatch(line -> line.startsWith("short: the camera's MJPEG is badly framed"))
                .noneMatch(line -> line.matches("(right|sha): .*badly framed.*"));
    }

    @Test
    void aPortForRtpTakesTransportStreamsAndJpegToo() throws IOException {
        CounterClip.h264().writeTo(folder.resolve("counter.h264"));
        Map<String, String> senders = Map.of(
                "ts", "-f lavfi -i sine -c:v copy -c:a mp2 -f rtp_mpegts rtp://127.0.0.1:PORT",
                "plain", "-c copy -f mpegts udp://127.0.0.1:PORT?pkt_size=1316",
                "jpeg", "-c:v mjpeg -huffman default -force_duplicated_matrix 1 -q:v 3 -f rtp rtp://127.0.0.1:PORT");
        ffmpeg("-r 30 -i counter.h264 -c copy in.mp4").succeeded();
        for (Map.Entry<String, String> sender : senders.entrySet()) {
            String port = String.valueOf(Ports.free());
            cameras.put(sender.getKey(), "rtp://127.0.0.1:" + port);
            ffmpeg("-re -stream_loop -1 -i in.mp4 " + sender.getValue().replace("PORT", port));
        }
        serveAll("");

        cameras.keySet().forEach(name -> api.awaitFrames(name, 10));
        assertThat(watch("ts").awaitPictures(10).numbers()).doesNotContain(CounterClip.GARBLED);
    }

    @Test
    void intraRefreshThatIsJoinedLateIsShownOnceItIsWholeAndIsRecorded() throws IOException {
        CounterClip clip = CounterClip.of(320, 180, "libx264 -intra-refresh 1").joinedLate();
        int port = Ports.free();
        cameras.put("rtp", "rtp://127.0.0.1:" + port);
        keep(new RtpCamera(clip, 0, 1, port));
        addDescribedAs("rtsp", H264, clip);
        serveAll(" --record HERE/dives --record-streams both");
        cameras.keySet().forEach(name -> api.awaitFrames(name, 15));
        stop();

        assertThat(recordings("\\.mp4"))
                .hasSize(2)
                .allSatisfy(file -> assertThat(numbersIn(file)).isNotEmpty().doesNotContain(CounterClip.GARBLED));
        assertThat(recordings("-raw\\.mp4"))
                .hasSize(2)
                .allSatisfy(file -> assertThat(numbersIn(file))
                        .hasSizeGreaterThan(60)
                        .last()
                        .matches(number -> number >= 0));
    }
}
