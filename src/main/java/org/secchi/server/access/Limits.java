package org.secchi.server.access;

import java.time.Duration;

/**
 * How much of the service its clients may use.
 *
 * @param viewers of video or telemetry, over all streams and protocols
 * @param idle how long a connection may neither ask nor read
 */
public record Limits(int viewers, Duration idle) {
    /** The bytes of a request's headers, and of its body. */
    public static final int REQUEST_BYTES = 8192;

    private static final int SPARE_CONNECTIONS = 64;

    /** What a viewer who finds no place is told. */
    public String full() {
        return "all " + viewers + " places for viewers are taken";
    }

    /** On each of the two ports. */
    public int connections() {
        return viewers + SPARE_CONNECTIONS;
    }
}
