package org.secchi.server.access;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The time that a connection has left to complete the request that it began. Only the connection's thread uses it. */
public final class RequestDeadline {
    private final Channel channel;
    private final Duration allowed;
    private final Runnable onExpiry;
    private @Nullable Future<?> timer;

    public RequestDeadline(Channel channel, Duration allowed, Runnable onExpiry) {
        this.channel = channel;
        this.allowed = allowed;
        this.onExpiry = onExpiry;
        var _ = channel.closeFuture().addListener(_ -> cancel());
    }

    /** Does nothing if it is running already, so further bytes gain no time. */
    public void start() {
        if (timer == null) {
            timer = channel.eventLoop().schedule(onExpiry, allowed.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    public void cancel() {
        if (timer != null) {
            timer.cancel(false);
        }
        timer = null;
    }
}
