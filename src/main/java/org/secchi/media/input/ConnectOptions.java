package org.secchi.media.input;

import java.time.Duration;

/**
 * How to reach a source on a network.
 *
 * @param udp whether RTSP carries its video over UDP
 * @param limit how long the source may take to answer
 * @param onAnswer runs when it has answered, before its streams are studied
 */
public record ConnectOptions(boolean udp, Duration limit, Runnable onAnswer) {
    public static final ConnectOptions USUAL = new ConnectOptions(false, Duration.ofSeconds(8), () -> {});
}
