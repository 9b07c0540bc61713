package org.secchi.media.input;

import java.time.Duration;

/**
 * How to reach a source on a network.
 *
 * @param udp whether RTSP carries its video over UDP
 * @param timeout how long the source may take to answer
 * @param onConnected runs when the source has answered, before its streams are probed
 */
public record ConnectOptions(boolean udp, Duration timeout, Runnable onConnected) {
    public static final ConnectOptions DEFAULT = new ConnectOptions(false, Duration.ofSeconds(8), () -> {});
}
