package org.secchi.media.tls;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The proxy in {@code http_proxy}, through which FFmpeg too would make a TLS connection. */
record HttpProxy(UrlParts address) {
    static Optional<HttpProxy> before(ServerAddress server, Map<String, String> environment) {
        String host = server.host().toLowerCase(Locale.ROOT);
        boolean exempt = Stream.of(environment.getOrDefault("no_proxy", "").split("[ ,]+"))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.?", ""))
                .anyMatch(domain -> domain.isEmpty() || host.equals(domain) || host.endsWith("." + domain));
        return UrlParts.parse(environment.getOrDefault("http_proxy", ""))
                .filter(proxy -> !exempt && proxy.server().scheme().equals("http"))
                .map(HttpProxy::new);
    }

    /** Asks the proxy at the other end of the socket to connect it to the server. */
    void connect(Socket socket, ServerAddress server) throws IOException {
        String request = "CONNECT " + server + " HTTP/1.1\r\nHost: " + server + "\r\n" + authorization() + "\r\n";
        socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        HeaderLines.copy(socket.getInputStream(), head, UnaryOperator.identity());
        String status = head.toString(StandardCharsets.ISO_8859_1).replaceFirst("(?s)^HTTP/\\S+ (\\d{3}).*|.*", "$1");
        if (!status.startsWith("2")) {
            throw new IOException(
                    "the proxy " + address + " " + (status.isEmpty() ? "does not speak HTTP" : "answered " + status));
        }
    }

    private String authorization() {
        if (address.login().isEmpty()) {
            return "";
        }
        String escaped = address.login().replaceAll("@$", "").replace("+", "%2B");
        String login = URLDecoder.decode(escaped.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
        return "Proxy-Authorization: Basic "
                + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)) + "\r\n";
    }
}
