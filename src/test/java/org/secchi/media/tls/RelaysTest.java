package org.secchi.media.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.SecchiException;

/** A relay connects to its server only when it is used, so these reach none. */
class RelaysTest {
    @ParameterizedTest
    @CsvSource({
        "rtsps://me:a%40b@cam.example/main?x=1,rtsp://me:a%40b@127.0.0.1:PORT/main?x=1,cam.example:322",
        "HTTPS://[fe80::1%eth0]:8443?a=b@c,http://127.0.0.1:PORT?a=b@c,[fe80::1%eth0]:8443",
        "crypto+https://cdn.example/1.ts,crypto+http://127.0.0.1:PORT/1.ts,cdn.example:443"
    })
    void anAddressKeepsItsLoginAndPath(String address, String routed, String server) {
        try (Relays relays = new Relays(Trust.SYSTEM)) {
            assertThat(relays.route(address).replaceFirst("(?<=127.0.0.1:)\\d+", "PORT"))
                    .isEqualTo(routed);
            assertThat(relays.original(relays.route(address)).orElseThrow()).contains(server);
        }
    }

    @Test
    void noTlsAddressIsLeftToFfmpegHoweverItIsWritten() {
        Random random = new Random(17);
        String[] parts = {"/", "//", ":", "@", "[", "]", "?", "#", "a", "1", "99999", "::1", "%", " ", "\n"};
        try (Relays relays = new Relays(Trust.SYSTEM)) {
            for (int run = 0; run < 500; run++) {
                String address = new String[] {"https://", "Rtsps://", "tls:", "crypto:https://"}[run % 4]
                        + random.ints(random.nextInt(6), 0, parts.length)
                                .mapToObj(i -> parts[i])
                                .collect(Collectors.joining());
                try {
                    assertThat(relays.route(address))
                            .as(address)
                            .matches("(?s)(crypto:)?(http|rtsp|tcp)://([^/?#]*@)?127.0.0.1:\\d+([/?#].*)?");
                } catch (SecchiException e) {
                    assertThat(e).hasMessageContaining("needs a host");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"/live/key,/live", "/app/instance/key,/app/instance", "/vod/mp4:a/b.mp4,/vod"})
    void anRtmpServerIsToldItsOwnAddress(String path, String application) {
        try (Relays relays = new Relays(Trust.SYSTEM)) {
            assertThat(relays.options("rtmps://me:word@shore.example" + path))
                    .containsEntry("rtmp_tcurl", "rtmps://shore.example:443" + application);
        }
    }

    @Test
    void aHeadIsCopiedExactlyAndItsBodyIsLeft() throws IOException {
        Random random = new Random(17);
        for (int run = 0; run < 2000; run++) {
            String message = random.ints(random.nextInt(30), 0, 5)
                    .mapToObj(i -> "\r\na:ÿ".substring(i, i + 1))
                    .collect(Collectors.joining());
            ByteArrayInputStream in = new ByteArrayInputStream(message.getBytes(StandardCharsets.ISO_8859_1));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            HeaderLines.copy(in, out, UnaryOperator.identity());
            assertThat(out.toString(StandardCharsets.ISO_8859_1))
                    .isEqualTo(message.replaceFirst("(?s)^(\r?\n|.*?\n\r?\n).*", "$1"));
            assertThat(out.size() + in.available()).isEqualTo(message.length());
        }
    }

    @ParameterizedTest
    @CsvSource({"'',true", "'*',false", "'localhost, .ship.example',false", "hip.example,true"})
    void theEnvironmentsProxyIsUsedUnlessTheHostIsExempt(String exempt, boolean used) {
        assertThat(HttpProxy.before(
                                new ServerAddress("https", "cam.ship.example", 443),
                                Map.of("http_proxy", "http://proxy.example:3128/", "no_proxy", exempt))
                        .isPresent())
                .isEqualTo(used);
    }

    @Test
    void aProxyGetsItsLoginAndItsRefusalIsNamed() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        HttpProxy proxy =
                new HttpProxy(UrlParts.parse("http://me:a%40b@127.0.0.1:3128").orElseThrow());
        ServerAddress server = new ServerAddress("rtsps", "cam.example", 322);
        try (ServerSocket listener = new ServerSocket(0, 1, loopback);
                Socket client = new Socket(loopback, listener.getLocalPort());
                Socket accepted = listener.accept()) {
            accepted.getOutputStream()
                    .write("HTTP/1.1 200 OK\r\n\r\nHTTP/1.0 407 No\r\n\r\n".getBytes(StandardCharsets.UTF_8));
            proxy.connect(client, server);
            assertThatThrownBy(() -> proxy.connect(client, server)).hasMessage("the proxy 127.0.0.1:3128 answered 407");
            client.shutdownOutput();
            assertThat(new String(accepted.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("CONNECT cam.example:322 HTTP/1.1\r\n")
                    .contains("Proxy-Authorization: Basic bWU6YUBi\r\n");
        }
    }
}
