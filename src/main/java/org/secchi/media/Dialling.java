package org.secchi.media;

import java.time.Duration;

/**
 * How to reach a source on a network.
 *
 * @param udp whether RTSP carries its video over UDP
 * @param limit how long the source may take to answer
 * @param onAnswer runs when it has answered, before its streams are studied
 */
record Dialling(boolean udp, Duration limit, Runnable onAnswer) {
    static final Dialling USUAL = new Dialling(false, Duration.ofSeconds(8), () -> {});
}
