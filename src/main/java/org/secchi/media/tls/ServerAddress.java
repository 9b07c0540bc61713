package org.secchi.media.tls;

/**
 * A server as an address names it.
 *
 * @param scheme in lower case
 * @param host a name or an IP address, with no brackets
 */
record ServerAddress(String scheme, String host, int port) {
    boolean isEncrypted() {
        return !plainScheme().equals(scheme);
    }

    boolean isHttp() {
        return plainScheme().equals("http");
    }

    /** The protocol that runs inside TLS. */
    String plainScheme() {
        return switch (scheme) {
            case "https" -> "http";
            case "rtsps" -> "rtsp";
            case "rtmps" -> "rtmp";
            case "tls" -> "tcp";
            default -> scheme;
        };
    }

    /** The port that an address need not state, or 0. */
    static int defaultPort(String scheme) {
        return switch (scheme) {
            case "http" -> 80;
            case "https", "rtmps" -> 443;
            case "rtsps" -> 322;
            case "rtsp" -> 554;
            default -> 0;
        };
    }

    /** The host without an IPv6 zone, which means nothing to the server. */
    String name() {
        return host.split("%", 2)[0];
    }

    /** As HTTP's {@code Host} header has it. */
    String hostHeader() {
        return bracketed(name()) + (port == defaultPort(scheme) ? "" : ":" + port);
    }

    @Override
    public String toString() {
        return bracketed(host) + ":" + port;
    }

    private static String bracketed(String host) {
        return host.contains(":") ? "[" + host + "]" : host;
    }
}
