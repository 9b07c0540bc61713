package org.secchi.media.connect;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.tls.TlsClient;
import org.secchi.media.tls.Trust;

/**
 * The parts of an RTSP or HTTP address that Secchi needs to talk to the camera itself.
 *
 * @param url the address without its login
 * @param path with its query
 */
record CameraEndpoint(
        String scheme, Trust trust, String url, String host, int port, String path, String user, String password) {
    private static final Pattern SYNTAX = Pattern.compile(
            "(rtsps?|https?)://(?:([^:@/]*)(?::([^@/]*))?@)?((\\[[^]]+]|[^:/?]+)(?::(\\d{1,5}))?)([/?].*|)");
    private static final Map<String, Integer> PORTS = Map.of("rtsp", 554, "rtsps", 322, "http", 80, "https", 443);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    static Optional<CameraEndpoint> of(Address.Url address) {
        Matcher parts = SYNTAX.matcher(address.forFfmpeg(false));
        if (!parts.matches()) {
            return Optional.empty();
        }
        int port = parts.group(6) != null ? Integer.parseInt(parts.group(6)) : PORTS.getOrDefault(address.scheme(), 0);
        String path = LoginChallenge.asBytes(parts.group(7));
        return port > 0xFFFF
                ? Optional.empty()
                : Optional.of(new CameraEndpoint(
                        address.scheme(),
                        address.trust(),
                        parts.group(1) + "://" + parts.group(4) + path,
                        parts.group(5),
                        port,
                        path.startsWith("/") ? path : "/" + path,
                        decoded(parts.group(2)),
                        decoded(parts.group(3))));
    }

    private static String decoded(@Nullable String text) {
        return text == null ? "" : URLDecoder.decode(text, StandardCharsets.UTF_8);
    }

    /** Connects the socket, and returns the one to talk through. Throws SecchiException if a certificate is refused. */
    Socket connect(Socket socket, Duration timeout) throws IOException {
        socket.connect(new InetSocketAddress(host, port), (int) timeout.toMillis());
        socket.setSoTimeout((int) timeout.toMillis());
        socket.setTcpNoDelay(true);
        return scheme.endsWith("s") ? TlsClient.secure(socket, scheme, host, trust) : socket;
    }

    /** Asks for the stream without a login, which does not count as a wrong password. Empty if that tells nothing. */
    List<LoginChallenge> challenges() {
        ControlMessage request = url.startsWith("rtsp")
                ? new ControlMessage("DESCRIBE " + url + " RTSP/1.0", List.of("CSeq: 1", "Accept: application/sdp"), "")
                : new ControlMessage(
                        "GET " + path + " HTTP/1.1", List.of("Host: " + host + ":" + port, "Connection: close"), "");
        try (Socket socket = new Socket()) {
            Socket talking = connect(socket, TIMEOUT);
            talking.getOutputStream().write(request.bytes());
            InputStream in = new BufferedInputStream(talking.getInputStream());
            return LoginChallenge.in(ControlMessage.readHead(in.read(), in));
        } catch (IOException | SecchiException e) {
            Log.debug("cannot ask for the camera's kinds of login: " + e.getMessage());
            return List.of();
        }
    }

    String authorization(LoginChallenge challenge, String method, String uri, int count) {
        return challenge.answer(
                user, password, method, uri, count, UUID.randomUUID().toString());
    }

    /** It leaves out the password, and a query that may hold one. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
