package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.RawConnection;

/** Clients that guess the password, send slowly or hold many connections, beside those that do not. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "it needs more than one loopback address")
class ClientLimitsIT extends ServiceTestBase {
    private static final InetAddress ELSEWHERE = InetAddress.ofLiteral("127.0.0.2");

    private void serveReef(String flags) {
        serve("sesame", ("rov=HERE/reef.mp4 --size 160x90 --method none " + flags).strip());
        api.awaitState("rov", "live");
    }

    private String login(String password) {
        return "Authorization: " + new ApiClient(api.port(), password).login();
    }

    private static String get(String path, String... headers) {
        return "GET " + path + " HTTP/1.1\r\nHost: ship\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
    }

    @Test
    void guessesOnEitherPortThrottleTheirAddressButNotThoseWhoHaveLoggedIn() throws IOException {
        serveReef("");
        String describe = "DESCRIBE " + api.rtsp("rov");
        RawConnection http = keep(new RawConnection(api.port(), ELSEWHERE));
        RawConnection rtsp = keep(new RawConnection(api.rtspPort(), ELSEWHERE));
        RawConnection player = keep(new RawConnection(api.rtspPort(), ELSEWHERE));
        String cookie = "Cookie: "
                + RawConnection.header(http.ask(get("/api/methods", login("sesame"))), "Set-Cookie")
                        .split(";")[0];
        assertThat(player.rtsp(describe, login("sesame"))).startsWith("RTSP/1.0 200");
        assertThat(IntStream.range(0, 20))
                .as("asking for a challenge, or answering an old one, is no guess")
                .allSatisfy(i -> assertThat(rtsp.rtsp(describe, "Authorization: Digest nonce=\"old\", response=" + i))
                        .startsWith("RTSP/1.0 401"));

        List<String> answers = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            answers.add(http.ask(get("/api/methods", login("web" + i))).substring(9, 12));
            answers.add(rtsp.rtsp(describe, login("player" + i)).substring(9, 12));
        }
        assertThat(answers.subList(0, 10)).containsOnly("401");
        assertThat(answers.subList(10, 20)).contains("429");
        // The wait may end at any moment, so each look starts with another guess.
        Await.until("the right password is not confirmed", () -> isThrottledOnBothPorts(http, rtsp, describe));

        assertThat(http.ask(get("/health", login("sesame")))).doesNotContainIgnoringCase("Set-Cookie");
        assertThat(http.ask(get("/api/methods", login("sesame"), cookie))).startsWith("HTTP/1.1 200");
        assertThat(player.rtsp(describe, login("sesame"))).startsWith("RTSP/1.0 200");
        assertThat(api.status("rov", "state")).isEqualTo("live");
        assertThat(log).noneMatch(line -> line.contains("sesame"));
    }

    private boolean isThrottledOnBothPorts(RawConnection http, RawConnection rtsp, String describe) {
        try {
            http.ask(get("/api/methods", login("guess" + System.nanoTime())));
            return List.of(http.ask(get("/api/methods", login("sesame"))), rtsp.rtsp(describe, login("sesame")))
                    .stream()
                    .allMatch(answer -> answer.matches("(?is)\\S+ 429.*Retry-After: [1-3].*wrong passwords.*"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aCrowdOfUnfinishedRequestsLocksNobodyOutAndCostsNoViewer() throws IOException {
        serveReef("--max-viewers 3");
        String address = api.rtsp("rov");
        int rtspPort = api.rtspPort();
        RawConnection player = keep(new RawConnection(rtspPort, ELSEWHERE));
        assertThat(player.rtsp("SETUP " + address, "Transport: RTP/AVP/TCP", login("sesame")))
                .startsWith("RTSP/1.0 200");
        RawConnection reader = keep(new RawConnection(api.port(), ELSEWHERE));
        assertThat(reader.ask(get("/api/streams/rov/telemetry", login("sesame"))))
                .startsWith("HTTP/1.1 200");
        RawConnection page = keep(new RawConnection(api.port(), ELSEWHERE));
        assertThat(page.ask(get(
                        "/api/streams/rov/video/enhanced",
                        login("sesame"),
                        "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13",
                        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==")))
                .startsWith("HTTP/1.1 101");

        for (int i = 0; i < 150; i++) {
            keep(new RawConnection(api.port(), ELSEWHERE)).send("GET / HTTP/1.1\r\nX: ");
            keep(new RawConnection(rtspPort, ELSEWHERE)).send("OPTIONS * RTSP/1.0\r\nX: ");
        }

        for (InetAddress from : List.of(InetAddress.getLoopbackAddress(), ELSEWHERE)) {
            assertThat(keep(new RawConnection(api.port(), from)).ask(get("/api/methods", login("sesame"))))
                    .startsWith("HTTP/1.1 200");
            assertThat(keep(new RawConnection(rtspPort, from)).rtsp("DESCRIBE " + address, login("sesame")))
                    .startsWith("RTSP/1.0 200");
        }
        assertThat(player.rtsp("OPTIONS *")).contains("Session: ");
        assertThat(keep(new RawConnection(api.port())).ask(get("/api/streams/rov/telemetry", login("sesame"))))
                .as("all three viewers are still there")
                .startsWith("HTTP/1.1 503");
    }

    @Test
    void aRequestThatTricklesIsEndedInItsHeadersOrItsBodyAndAfterAGoodOne() throws IOException {
        serveReef("--idle-timeout 2");
        RawConnection first = keep(new RawConnection(api.port()));
        first.send("GET / HTTP/1.1\r\nX: ");
        RawConnection body = keep(new RawConnection(api.port()));
        body.send(
                "PATCH /api/streams/rov/settings HTTP/1.1\r\nContent-Length: 8000\r\n" + login("sesame") + "\r\n\r\n");
        RawConnection second = keep(new RawConnection(api.port()));
        assertThat(second.ask(get("/health", "X: y"))).startsWith("HTTP/1.1 200");
        RawConnection rtsp = keep(new RawConnection(api.rtspPort()));
        rtsp.send("OPTIONS * RTSP/1.0\r\nX: ");
        RawConnection playing = keep(new RawConnection(api.rtspPort()));
        playing.rtsp("SETUP " + api.rtsp("rov"), "Transport: RTP/AVP/TCP", login("sesame"));

        List<RawConnection> open = new ArrayList<>(List.of(first, body, second, rtsp, playing));
        Await.until("all are closed", () -> {
            open.removeIf(connection -> !acceptsAByte(connection));
            return open.isEmpty();
        });
        RawConnection slow = keep(new RawConnection(api.port()));
        Await.pause(1);
        assertThat(slow.ask("GET / HT")).startsWith("HTTP/1.1 408").contains("within 2 s");
    }

    private static boolean acceptsAByte(RawConnection connection) {
        try {
            connection.send("x");
            return true;
        } catch (IOException _) {
            return false;
        }
    }
}
