package org.secchi.server.access;

import java.time.Duration;

/**
 * How much of the service its clients may use.
 *
 * @param viewers the most viewers of video or telemetry, over all streams and protocols
 * @param idle how long a connection may go without sending a request or reading
 */
public record Limits(int viewers, Duration idle) {
    /** The most bytes that a request's headers may have, and likewise its body. */
    public static final int REQUEST_BYTES = 8192;

    private static final int SPARE_CONNECTIONS = 64;

    private static final Duration MAX_REQUEST_TIME = Duration.ofSeconds(10);

    /** What a viewer beyond the limit is told. */
    public String viewerLimitMessage() {
        return "all " + viewers + " places for viewers are taken";
    }

    /** The most connections on each of the two ports. */
    public int connections() {
        return viewers + SPARE_CONNECTIONS;
    }

    public String connectionLimitMessage() {
        return "all " + connections() + " connections are taken";
    }

    /** How long a request may take to arrive: from its first byte, or for the first request from the connection's start. */
    public Duration requestTime() {
        return idle.compareTo(MAX_REQUEST_TIME) < 0 ? idle : MAX_REQUEST_TIME;
    }

    public String requestTimeMessage() {
        return "a request must arrive within " + requestTime().toSeconds() + " s";
    }
}
