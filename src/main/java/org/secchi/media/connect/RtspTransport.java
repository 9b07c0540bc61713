package org.secchi.media.connect;

import java.util.Locale;

/** How an RTSP camera is asked to send its video. */
public enum RtspTransport {
    /** TCP, and UDP if the camera refuses that or sends nothing over it. */
    AUTO,
    TCP,
    UDP;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
