package org.secchi.media.input;

import java.time.Duration;

/**
 * How to reach a source on a network.
 *
 * @param timeout how long the source may take to answer
 * @param onConnected runs when the source has answered, before its streams are probed
 */
public record ConnectOptions(Duration timeout, Runnable onConnected, OpenOverrides overrides) {
    public static final ConnectOptions DEFAULT =
            new ConnectOptions(Duration.ofSeconds(8), () -> {}, OpenOverrides.NONE);

    public ConnectOptions with(OpenOverrides others) {
        return new ConnectOptions(timeout, onConnected, others);
    }
}
