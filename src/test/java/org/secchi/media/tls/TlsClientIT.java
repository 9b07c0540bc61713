package org.secchi.media.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.api.EnhancedVideo;
import org.secchi.api.Options;
import org.secchi.api.PixelFormat;
import org.secchi.cli.InProcessRun;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.tls.FileServer;
import org.secchi.testing.tls.TlsFronts;
import org.secchi.testing.tls.TlsFronts.Front;

/** Secchi as a TLS client of OpenSSL, behind which stand GStreamer, FFmpeg and a web server. */
class TlsClientIT extends IntegrationTestBase {
    private static final int FRAMES = 20;
    private static final String PATTERN =
            "videotestsrc is-live=true ! video/x-raw,format=I420,width=160,height=90,framerate=30/1"
                    + " ! x264enc tune=zerolatency speed-preset=ultrafast key-int-max=5 ! rtph264pay name=pay0";

    private TlsFronts fronts;
    private FileServer web;
    private String authority;

    @BeforeEach
    void startServers() throws IOException {
        fronts = new TlsFronts(folder);
        web = new FileServer(folder);
        authority = "--trust=" + fronts.file("ca");
        ffmpeg("-f lavfi -i testsrc2=s=160x90:r=10:d=2 -g 5 -preset ultrafast clip.mp4")
                .succeeded();
    }

    @AfterEach
    void stopServers() {
        Stream.ofNullable(fronts).forEach(TlsFronts::close);
        Stream.ofNullable(web).forEach(FileServer::close);
    }

    private InProcessRun enhance(String source, String... flags) {
        return InProcessRun.secchi(folder, "enhance " + source + " out.mkv --overwrite --method=none", flags);
    }

    private void readsWhole(String source, String... flags) {
        assertThat(enhance(source, flags).succeeded().err()).contains("Wrote " + FRAMES + " frames");
    }

    private static String refused(InProcessRun run, Front server, String cause) {
        assertThat(run.exitCode()).as(run.err()).isOne();
        assertThat(run.err())
                .contains(":" + server.port() + " " + cause, "--insecure")
                .doesNotContain("sesame");
        assertThat(server.heard()).isEmpty();
        return fingerprintIn(run.err());
    }

    private static String fingerprintIn(String error) {
        return error.replaceFirst("(?s).*(sha256:\\p{XDigit}{64}).*", "$1");
    }

    private int rtspCamera() {
        return Integer.parseInt(
                startRtspCamera(PATTERN, "admin", "sesame", "digest").out().strip());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    self-signed|127.0.0.1|false|is self-signed
                    good|localhost|false|is signed by 'CN=Ship', an authority that this machine does not know
                    other|127.0.0.1|true|is for 192.0.2.1 and other.example, not for 127.0.0.1
                    other|localhost|true|is for 192.0.2.1 and other.example, not for localhost
                    expired|127.0.0.1|true|expired on""")
    void aBadCertificateGetsNothingUntilTheUserTypesWhatTheErrorSays(
            String certificate, String host, boolean knowsAuthority, String cause) throws IOException {
        Front server = fronts.start(certificate, web.port());
        String source = "https://admin:sesame@" + host + ":" + server.port() + "/private/clip.mp4";

        String fingerprint = refused(knowsAuthority ? enhance(source, authority) : enhance(source), server, cause);

        readsWhole(source, "--trust=" + fingerprint);
        assertThat(server.heard()).contains("Host: " + host + ":" + server.port(), "Authorization: Basic");
        readsWhole(source, "--trust=" + fronts.file(certificate));
        readsWhole(source, "--insecure");
    }

    @Test
    void aPinAcceptsNoOtherCertificateAndTakesOpenSslsForms() throws IOException {
        Front server = fronts.start("self-signed", web.port());
        String source = "https://127.0.0.1:" + server.port() + "/clip.mp4";
        refused(enhance(source, "--trust=" + fronts.file("good")), server, "is not among those that you trust");

        String printed = run("openssl", "x509 -in self-signed.pem -noout -fingerprint -sha256")
                .succeeded()
                .out();
        readsWhole(source, "--trust=sha256:" + printed.replaceFirst(".*=", "").strip());
        run("openssl", "x509 -in self-signed.pem -outform der -out camera.cer").succeeded();
        readsWhole(source, authority, "--trust=" + folder.resolve("camera.cer"));

        Map.of(
                        "sha256:12",
                        "64 hexadecimal digits",
                        "/absent.pem",
                        "no such file",
                        folder + "/any.key",
                        "no certificate")
                .forEach((value, error) -> {
                    InProcessRun run = enhance(source, "--trust=" + value);
                    assertThat(run.exitCode()).isEqualTo(2);
                    assertThat(run.err()).contains(error);
                });
    }

    @Test
    void aRedirectsTargetIsVerifiedToo() throws IOException {
        Front good = fronts.start("good", web.port());
        Front other = fronts.start("other", web.port());
        for (String origin : new String[] {"https://localhost:" + good.port(), "http://127.0.0.1:" + web.port()}) {
            readsWhole(origin + "/go?https://127.0.0.1:" + good.port() + "/clip.mp4", authority);
            refused(
                    enhance(origin + "/go?https://127.0.0.1:" + other.port() + "/clip.mp4", authority),
                    other,
                    "is for");
        }
        String secure = "https://localhost:" + good.port();
        readsWhole(secure + "/go?/clip.mp4", authority);
        refused(enhance(secure + "/go?//127.0.0.1:" + other.port() + "/clip.mp4", authority), other, "is for");
        String twice = secure + "/go?http://127.0.0.1:" + web.port() + "/go?https://127.0.0.1:" + other.port() + "/x";
        refused(enhance(twice, authority), other, "is for");
    }

    @Test
    void soIsEverySegmentAndKeyOfAPlaylist() throws IOException {
        Front good = fronts.start("good", web.port());
        Front other = fronts.start("other", web.port());
        Files.write(folder.resolve("key.bin"), new byte[16]);
        Files.writeString(folder.resolve("keys"), "key.bin\nkey.bin\n");
        ffmpeg("-i clip.mp4 -c copy -hls_time 0.5 -hls_list_size 0 -hls_key_info_file keys all.m3u8")
                .succeeded();
        String playlist = Files.readString(folder.resolve("all.m3u8"));
        String secure = "https://admin:sesame@127.0.0.1:" + good.port() + "/private/";
        readsWhole(secure + "all.m3u8", authority);

        for (String origin : new String[] {secure, "http://127.0.0.1:" + web.port() + "/"}) {
            for (String entry : new String[] {"all0.ts", "all3.ts", "key.bin"}) {
                Files.writeString(
                        folder.resolve("some.m3u8"),
                        playlist.replace(entry, "https://127.0.0.1:" + other.port() + "/" + entry));
                refused(enhance(origin + "some.m3u8", authority), other, "is for");
            }
        }
        Files.writeString(
                folder.resolve("some.m3u8"), playlist.replace("all2", "//localhost:" + good.port() + "/all2"));
        readsWhole(secure + "some.m3u8", authority);
        assertThat(good.heard()).contains("Host: localhost");
    }

    @Test
    void andOfADashManifest() throws IOException {
        Front good = fronts.start("good", web.port());
        Front other = fronts.start("other", web.port());
        ffmpeg("-i clip.mp4 -c copy -seg_duration 0.5 all.mpd").succeeded();
        String secure = "https://127.0.0.1:" + good.port() + "/";
        readsWhole(secure + "all.mpd", authority);
        Files.writeString(
                folder.resolve("some.mpd"),
                Files.readString(folder.resolve("all.mpd"))
                        .replaceFirst("<Period", "<BaseURL>https://127.0.0.1:" + other.port() + "/</BaseURL><Period"));
        assertThat(enhance(secure + "some.mpd", authority).err()).contains("cannot be checked", "--insecure");
        assertThat(enhance("http://127.0.0.1:" + web.port() + "/some.mpd").err())
                .contains("the manifest's own https");
        assertThat(other.heard()).isEmpty();
    }

    @Test
    void anRtspCameraGetsNoPasswordUnverifiedEvenByARedirect() throws IOException {
        int camera = rtspCamera();
        Front good = fronts.start("good", camera);
        Front other = fronts.start("other", camera);
        String brief = "--duration=0.2";
        refused(enhance("rtsps://admin:sesame@127.0.0.1:" + other.port() + "/cam", authority), other, "is for");
        enhance("rtsps://admin:sesame@localhost:" + good.port() + "/cam", authority, brief)
                .succeeded();
        assertThat(good.heard()).contains("Authorization: Digest", "interleaved");

        try (ServerSocket toGood = redirectTo("rtsps://127.0.0.1:" + good.port() + "/cam");
                ServerSocket toOther = redirectTo("rtsps://127.0.0.1:" + other.port() + "/cam");
                ServerSocket toPlain = redirectTo("rtsp://127.0.0.1:" + camera + "/cam")) {
            enhance("rtsp://admin:sesame@127.0.0.1:" + toGood.getLocalPort() + "/a", authority, brief)
                    .succeeded();
            refused(
                    enhance("rtsp://admin:sesame@127.0.0.1:" + toOther.getLocalPort() + "/a", authority),
                    other,
                    "is for");
            String secure = "rtsps://admin:sesame@127.0.0.1:";
            refused(
                    enhance(
                            secure
                                    + fronts.start("good", toOther.getLocalPort())
                                            .port() + "/a",
                            authority),
                    other,
                    "is for");
            assertThat(enhance(
                                    secure
                                            + fronts.start("good", toPlain.getLocalPort())
                                                    .port() + "/a",
                                    authority)
                            .err())
                    .contains("the password would not be encrypted");
        }
    }

    private static ServerSocket redirectTo(String address) throws IOException {
        ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Thread.startVirtualThread(() -> {
            while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                    new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                            .lines()
                            .takeWhile(line -> !line.isEmpty())
                            .forEach(_ -> {});
                    client.getOutputStream()
                            .write(("RTSP/1.0 302 Moved\r\nCSeq: 1\r\nLocation: " + address + "\r\n\r\n")
                                    .getBytes(StandardCharsets.UTF_8));
                } catch (IOException | UncheckedIOException _) {
                    // The test is over, or the client has gone.
                }
            }
        });
        return server;
    }

    @ParameterizedTest
    @CsvSource({
        "rtmps,/live/key,-listen 1 -i rtmp://127.0.0.1:%d/live/key",
        "rtsps,/live,-rtsp_flags listen -i rtsp://127.0.0.1:%d/live",
        "tls,'',-i tcp://127.0.0.1:%d?listen"
    })
    void aDestinationIsVerifiedAndGetsEveryFrame(String scheme, String path, String listener) throws IOException {
        int port = Ports.free();
        Program receiver = ffmpeg(listener.formatted(port) + " -c copy got.mkv");
        awaitListener(receiver, port);
        Front other = fronts.start("other", port);
        Front good = fronts.start("good", port);
        String send = "enhance clip.mp4 " + scheme + "://127.0.0.1:%d" + path + " " + authority;

        refused(InProcessRun.secchi(folder, send.formatted(other.port())), other, "is for");
        InProcessRun.secchi(folder, send.formatted(good.port())).succeeded();

        receiver.exitCode();
        assertThat(playableFrames("got.mkv")).isEqualTo(FRAMES);
        if (scheme.equals("rtmps")) {
            assertThat(good.heard().replaceAll("[^ -~]", "")).contains("rtmps://127.0.0.1:" + good.port() + "/live");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rtmps,/live/key,-f flv -listen 1 rtmp://127.0.0.1:%d/live/key",
        "tls,'',-f mpegts tcp://127.0.0.1:%d?listen"
    })
    void soIsASourceOfTheOtherKinds(String scheme, String path, String listener) throws IOException {
        int port = Ports.free();
        awaitListener(ffmpeg("-re -stream_loop -1 -i clip.mp4 -c copy " + listener.formatted(port)), port);
        Front server = fronts.start("self-signed", port);
        String source = scheme + "://127.0.0.1:" + server.port() + path;

        String fingerprint = refused(InProcessRun.secchi(folder, "telemetry " + source), server, "is self-signed");
        enhance(source, "--trust=" + fingerprint, "--duration=0.3").succeeded();
    }

    @Test
    void otherFaultsAreNotBlamedOnTheCertificate() throws IOException {
        assertThat(enhance("https://127.0.0.1:" + Ports.free() + "/clip.mp4").err())
                .contains("Connection refused");
        try (ServerSocket plain = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Thread.startVirtualThread(() -> greet(plain));
            assertThat(enhance("rtsps://127.0.0.1:" + plain.getLocalPort() + "/cam")
                            .err())
                    .contains("does not speak TLS");
        }
        assertThat(enhance(
                                "https://127.0.0.1:"
                                        + fronts.start("good", web.port()).port() + "/absent",
                                authority)
                        .err())
                .contains("no such stream");
        assertThat(enhance("tls://127.0.0.1/").err()).contains("needs a host and a valid port");
    }

    @Test
    void aServerThatIsSilentOrHangsUpInTheHandshakeIsNamedSo() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            assertThat(enhance("rtsps://127.0.0.1:" + silent.getLocalPort() + "/cam")
                            .err())
                    .contains("does not answer the TLS handshake");
        }
        for (boolean resets : new boolean[] {false, true}) {
            try (ServerSocket restarting = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
                Thread.startVirtualThread(() -> hangUp(restarting, resets));
                assertThat(enhance("rtsps://127.0.0.1:" + restarting.getLocalPort() + "/cam")
                                .err())
                        .contains("hung up during the TLS handshake", "if it always does");
            }
        }
    }

    private static void hangUp(ServerSocket server, boolean resets) {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                int _ = client.getInputStream().read(new byte[1 << 14]);
                client.setSoLinger(resets, 0);
            } catch (IOException _) {
                // The test is over, or the client has gone.
            }
        }
    }

    private static void greet(ServerSocket server) {
        try (Socket client = server.accept()) {
            client.getOutputStream().write("RTSP/1.0 400 Bad Request\r\n\r\n".getBytes(StandardCharsets.UTF_8));
            client.getInputStream().readAllBytes();
        } catch (IOException _) {
            // The client has gone.
        }
    }

    @Test
    void theJavaApiQuotesItsOwnMethods() throws IOException {
        String source =
                "https://127.0.0.1:" + fronts.start("self-signed", web.port()).port() + "/clip.mp4";
        Options plain = Options.defaults();
        assertThatThrownBy(() ->
                        EnhancedVideo.open(source, plain, PixelFormat.GRAY).close())
                .hasMessageContainingAll("Options.trust(\"sha256:", "Options.insecure()");
        for (Options options : new Options[] {plain.trust(fronts.file("self-signed")), plain.insecure()}) {
            try (EnhancedVideo video = EnhancedVideo.open(source, options.method("none"), PixelFormat.GRAY)) {
                assertThat(video.next()).isNotNull();
            }
        }
    }

    @Test
    void theServiceUsesTheSystemsStoreAndEachCamerasKeys() throws IOException {
        int camera = rtspCamera();
        Front own = fronts.start("self-signed", camera);
        Front stranger = fronts.start("self-signed", camera);
        Front shore = fronts.start("other", camera);
        Files.writeString(folder.resolve("secchi.yml"), """
                method: none
                cameras:
                  signed: {source: "%1$s%2$d/cam", push: "%1$s%5$d/shore"}
                  pinned: {source: "%1$s%3$d/cam", trust: [self-signed.pem], rtsp-transport: udp}
                  any: {source: "%1$s%3$d/cam", insecure: true}
                  unknown: "%1$s%4$d/cam"
                """.formatted(
                        "rtsps://admin:sesame@127.0.0.1:",
                        fronts.start("good", camera).port(),
                        own.port(),
                        stranger.port(),
                        shore.port()));
        Program service = run(
                Map.of("SSL_CERT_FILE", fronts.file("ca")),
                LAUNCHER,
                "serve --config secchi.yml --http-port 0 --rtsp-port 0 --size 160x90");
        ApiClient api = ApiClient.of(service);

        Stream.of("signed", "pinned", "any").forEach(name -> api.awaitState(name, "live"));
        api.awaitState("unknown", "failed");
        assertThat(api.status("unknown", "error").toString()).contains("'trust: sha256:", "'insecure: true'");
        Await.until(
                "the push is refused",
                () -> String.valueOf(api.status("signed", "pushes.0.error")).contains("is for"));
        assertThat(stranger.heard() + shore.heard()).isEmpty();
    }
}
