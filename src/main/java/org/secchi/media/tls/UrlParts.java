package org.secchi.media.tls;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An address, split where FFmpeg splits it. {@code java.net.URI} refuses much that cameras use.
 *
 * @param prefix FFmpeg's {@code crypto+} for an encrypted HLS segment, or ""
 * @param login with its {@code @}, or ""
 * @param path all that follows the port
 */
record UrlParts(String prefix, String login, ServerAddress server, String path) {
    private static final Pattern SYNTAX = Pattern.compile(
            "(?s)(crypto[+:]|)([A-Za-z]+)://([^/?#]*@|)(?:\\[([^]/?#]+)]|([^:/?#\\[\\]]+))(?::(\\d{1,5})?)?([/?#].*|)");

    static Optional<UrlParts> parse(String url) {
        Matcher parts = SYNTAX.matcher(url);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String scheme = parts.group(2).toLowerCase(Locale.ROOT);
        String host = Objects.requireNonNullElse(parts.group(4), parts.group(5));
        int port = parts.group(6) == null ? ServerAddress.defaultPort(scheme) : Integer.parseInt(parts.group(6));
        return port < 1 || port > 0xFFFF
                ? Optional.empty()
                : Optional.of(new UrlParts(
                        parts.group(1), parts.group(3), new ServerAddress(scheme, host, port), parts.group(7)));
    }

    /** The same login and path on another server. */
    String at(ServerAddress other) {
        return prefix + other.scheme() + "://" + login + other + path;
    }

    @Override
    public String toString() {
        return server.toString();
    }
}
