package org.secchi.server.fanout;

import org.jspecify.annotations.Nullable;

/**
 * A push at one moment.
 *
 * @param to the destination without its path, which often is a secret key
 */
public record PushStatus(
        String to, boolean connected, @Nullable String error) {}
