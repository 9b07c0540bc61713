package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.SecchiException;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.RawConnection;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The routes, and who is kept out of them. */
class ApiIT extends ServiceTestBase {
    private static final String STREAM = "/api/streams/reef";
    private static final List<String> GUARDED = List.of(
            "/",
            "/console.js",
            "/openapi.yaml",
            "/metrics",
            "/api/streams",
            STREAM + "/snapshot.jpg",
            STREAM + "/telemetry",
            "/nothing");
    private static final String SOCKET = "GET " + STREAM
            + "/video/enhanced HTTP/1.1\r\nHost: 127.0.0.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Extensions: permessage-deflate\r\n";

    private void serveReef(String password, String flags) {
        serve(password, ("reef=HERE/reef.mp4 --size 320x180 " + flags).strip());
        api.awaitState("reef", "live");
    }

    private HttpResponse<byte[]> patch(String body, String... headers) {
        return api.send("PATCH", STREAM + "/settings", body, headers);
    }

    private String ask(String request) throws IOException {
        return keep(new RawConnection(api.port())).ask(request + "\r\n");
    }

    private List<String> nextRecords(int count) {
        try (Stream<String> events = api.send("GET", STREAM + "/telemetry", "", HttpResponse.BodyHandlers.ofLines())
                .body()) {
            return events.filter(line -> line.startsWith("data:"))
                    .map(line -> line.substring(5).strip())
                    .limit(count)
                    .toList();
        }
    }

    @Test
    void settingsActOnTheNextFramesAndShowInTheStatus() {
        serveReef("", "--set denoise=0.3");
        assertThat(nextRecords(20))
                .extracting(record -> number(record, "frame"))
                .satisfies(frames ->
                        assertThat(frames.getLast() - frames.getFirst()).isEqualTo(19));

        byte[] answer = patch(
                        "{\"method\":\"glhdf\",\"strength\":0,\"maxGain\":null,\"roi\":[10,20,2000,100],\"frozen\":true,\"smoothing\":2}",
                        "Content-Type",
                        "application/json")
                .body();
        assertThat(ApiClient.at(answer, "settings").toString())
                .contains("method=glhdf", "set={}", "strength=0.0", "smoothing=2.0", "maxGain=null", "frozen=true")
                .contains("roi={x=10, y=20, width=950, height=100}");
        String untouched = nextRecords(6).getLast();
        assertThat(field(untouched, "emeOut")).isEqualTo(field(untouched, "emeIn"));

        patch(
                "{\"method\":\"tashe\",\"strength\":1,\"roi\":null}",
                "Content-Type",
                "application/x-www-form-urlencoded");
        String enhanced = nextRecords(6).getLast();
        assertThat(field(enhanced, "method")).isEqualTo("tashe");
        assertThat(number(enhanced, "emeOut")).isGreaterThan(number(enhanced, "emeIn"));
        assertThat(api.status("reef", "settings.frozen")).isEqualTo(true);

        for (String method : List.of("tri-plateau", "aiche", "spectral", "clahe")) {
            patch("{\"method\":\"" + method + "\"}", "Content-Type", "application/json");
            assertThat(field(nextRecords(6).getLast(), "method")).isEqualTo(method);
        }
    }

    @Test
    void aBadChangeIsExplainedAndChangesNothing() {
        serveReef("", "");
        Object before = api.status("reef", "settings");
        Map.of(
                        "{\"strength\":0.5,\"method\":\"glhfd\"}",
                        "the nearest is glhdf",
                        "{\"strength\":2}",
                        "strength must be from 0 to 1",
                        "{\"maxGain\":0}",
                        "maxGain must be at least 1",
                        "{\"frozen\":\"yes\"}",
                        "true or false",
                        "{\"roi\":[5000,0,10,10]}",
                        "outside the 960x540 picture",
                        "{\"roi\":[0,0,0.5]}",
                        "whole pixels",
                        "{\"source\":\"reef.mp4\"}",
                        "'source' cannot be changed",
                        "[1]",
                        "a JSON object",
                        "{\"strength\":",
                        "a JSON object",
                        "",
                        "a JSON object")
                .forEach((body, reason) -> {
                    HttpResponse<byte[]> answer = patch(body, "Content-Type", "application/json");
                    assertThat(answer.statusCode()).as(body).isEqualTo(400);
                    assertThat(ApiClient.at(answer.body(), "error").toString()).contains(reason);
                });
        assertThat(api.status("reef", "settings")).isEqualTo(before);
        assertThat(api.send("PUT", STREAM + "/recording", "{\"on\":true,\"folder\":\"elsewhere\"}")
                        .statusCode())
                .isEqualTo(400);
        assertThat(api.send("POST", "/api/streams", "{}").statusCode()).isEqualTo(405);
        assertThat(ApiClient.at(api.send("GET", "/api/streams/none", "").body(), "error"))
                .isEqualTo("there is no such stream; there are reef");
        assertThat(List.of("/../META-INF/MANIFEST.MF", "/%2e%2e/META-INF/MANIFEST.MF", "/uplot/../package.json"))
                .allSatisfy(path ->
                        assertThat(api.send("GET", path, "").statusCode()).isBetween(400, 404));
    }

    @Test
    void snapshotsShowTheMurkAndItsRemoval() throws IOException {
        serveReef("", "");
        assertThat(api.send("GET", STREAM + "/snapshot.jpg?raw=1", "").statusCode())
                .isEqualTo(400);
        assertThat(greenCast("?raw=true")).isGreaterThan(50);
        assertThat(Math.abs(greenCast(""))).isLessThan(25);
    }

    private double greenCast(String query) throws IOException {
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(api.bytes(STREAM + "/snapshot.jpg" + query)));
        return IntStream.of(picture.getRGB(0, 0, 320, 180, null, 0, 320))
                .map(rgb -> ((rgb >> 8) & 0xFF) - ((rgb >> 16) & 0xFF))
                .average()
                .orElseThrow();
    }

    @Test
    void theOpenApiDocumentMatchesTheService() {
        serveReef("", "--record HERE/dives --record-on-request");
        Map<?, ?> document =
                (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(api.text("/openapi.yaml"));
        Map<?, ?> schemas = (Map<?, ?>) ((Map<?, ?>) document.get("components")).get("schemas");

        Map.of("Stream", "", "Settings", "settings")
                .forEach((schema, path) -> assertThat(((Map<?, ?>) api.status("reef", path)).keySet())
                        .isEqualTo(((Map<?, ?>) ((Map<?, ?>) schemas.get(schema)).get("properties")).keySet()));
        ((Map<?, ?>) document.get("paths")).forEach((path, methods) -> {
            String method = Stream.of("get", "put", "patch", "post")
                    .filter(((Map<?, ?>) methods)::containsKey)
                    .findFirst()
                    .orElseThrow();
            String body = Map.of("get", "", "put", "{\"on\":false}", "patch", "{}", "post", "")
                    .get(method);
            assertThat(api.send(
                                    method.toUpperCase(Locale.ROOT),
                                    path.toString().replace("{name}", "reef"),
                                    body,
                                    HttpResponse.BodyHandlers.ofInputStream())
                            .statusCode())
                    .as(path.toString())
                    .isEqualTo(200);
        });
        assertThat(api.send("GET", "/metrics", "", "Accept", "text/plain").statusCode())
                .isEqualTo(200);
        assertThat(api.text("/metrics"))
                .contains(
                        "secchi_live{stream=\"reef\"} 1",
                        "secchi_frames_total{stream=\"reef\"}",
                        "secchi_dropped_frames_total",
                        "secchi_faults_total");
    }

    @Test
    void thePasswordGuardsEverythingButHealth() throws IOException {
        serveReef("sésame", "");
        for (ApiClient stranger : List.of(new ApiClient(api.port(), ""), new ApiClient(api.port(), "wrong"))) {
            assertThat(GUARDED)
                    .allSatisfy(
                            path -> assertThat(stranger.send("GET", path, "").statusCode())
                                    .as(path)
                                    .isEqualTo(401));
            assertThat(stranger.send("PATCH", STREAM + "/settings", "{}").statusCode())
                    .isEqualTo(401);
            assertThat(stranger.text("/health")).isEqualTo("{\"status\":\"UP\",\"streams\":1,\"live\":1}");
        }
        String cookie = api.send("GET", "/api/streams", "")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";")[0];

        assertThat(ask(SOCKET)).startsWith("HTTP/1.1 401");
        assertThat(ask(SOCKET + "Cookie: " + cookie + "0\r\n")).startsWith("HTTP/1.1 401");
        assertThat(ask(SOCKET + "Cookie: " + cookie + "\r\n"))
                .startsWith("HTTP/1.1 101")
                .doesNotContain("deflate");
        assertThat(ask(SOCKET + "Authorization: " + api.login() + "\r\n")).startsWith("HTTP/1.1 101");
    }

    @Test
    void anotherSiteGetsNothingThroughTheUsersBrowser() throws IOException {
        serveReef("", "--host video.ship.example");
        for (String origin : List.of("http://other.example", "http://127.0.0.1:1", "null")) {
            assertThat(patch("{\"strength\":0}", "Origin", origin).statusCode()).isEqualTo(403);
            assertThat(ask(SOCKET + "Origin: " + origin + "\r\n")).startsWith("HTTP/1.1 403");
        }
        assertThat(api.send(
                                "GET",
                                STREAM + "/snapshot.jpg",
                                "",
                                "Sec-Fetch-Site",
                                "cross-site",
                                "Sec-Fetch-Mode",
                                "no-cors")
                        .statusCode())
                .isEqualTo(403);
        assertThat(ask("GET /api/streams HTTP/1.1\r\nHost: rebound.example:8080\r\n"))
                .startsWith("HTTP/1.1 403")
                .contains("--host");
        for (String host : List.of("video.ship.example", "localhost:1", "[::1]:8080", "bridge", "pi.local")) {
            assertThat(ask("GET / HTTP/1.1\r\nHost: " + host + "\r\n"))
                    .startsWith("HTTP/1.1 200")
                    .contains("frame-ancestors 'none'", "Cross-Origin-Resource-Policy: same-origin");
        }
        assertThat(api.number("reef", "settings.strength")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--http-port", "--rtsp-port"})
    void aPortThatIsTakenIsNamed(String flag) throws IOException {
        int port =
                keep(new ServerSocket(0, 1, InetAddress.getLoopbackAddress())).getLocalPort();
        assertThatThrownBy(() -> serveReef("", flag + " " + port))
                .isInstanceOf(SecchiException.class)
                .hasMessageContainingAll("127.0.0.1:" + port, "in use", flag);
    }

    @Test
    void eachLimitHasAClearRefusal() throws IOException {
        serveReef("", "--max-viewers 1 --idle-timeout 2");
        assertThat(patch("{\"method\":\"" + "x".repeat(9000) + "\"}").statusCode())
                .isEqualTo(413);
        assertThat(ask("GET / HTTP/1.1\r\nPadding: " + "x".repeat(9000) + "\r\n"))
                .containsPattern("^HTTP/1.1 4(13|31)");

        try (RawConnection viewer = new RawConnection(api.port())) {
            assertThat(viewer.ask(SOCKET + "\r\n")).startsWith("HTTP/1.1 101");
            api.await("reef", "viewers", 1);
            assertThat(ask("GET " + STREAM + "/telemetry HTTP/1.1\r\n"))
                    .startsWith("HTTP/1.1 503")
                    .contains("all 1 places for viewers are taken");
        }
        api.await("reef", "viewers", 0);
        Await.pause(0.2);
        assertThat(nextRecords(75)).as("a reader outlasts the idle time").hasSize(75);

        List<RawConnection> crowd = new ArrayList<>();
        for (int i = 0; i < 66; i++) {
            crowd.add(keep(new RawConnection(api.port())));
        }
        // Two threads take the connections in, so those that give way need not be the first that were opened.
        assertThat(crowd).anySatisfy(extra -> assertThat(extra.ask("")).startsWith("HTTP/1.1 503"));
        assertThat(keep(new RawConnection(api.port())).drain())
                .as("an idle connection is closed")
                .isZero();
    }
}
