package org.secchi.server.fanout;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.live.StreamPacket;

/** One subscriber's bounded queue of pieces. It starts at a keyframe, and does so again after it has overflowed. */
public final class Subscription implements AutoCloseable {
    private static final long MOST_BYTES = 64 << 20;

    private final long backlog;
    private final Consumer<Subscription> onClose;
    private final long began = System.nanoTime();
    private final Deque<StreamPacket> packets = new ArrayDeque<>();
    private long bytes;
    private long overflows;
    private boolean awaitsKeyframe = true;
    private boolean closed;

    Subscription(Duration backlog, Consumer<Subscription> onClose) {
        this.backlog = backlog.toNanos();
        this.onClose = onClose;
    }

    synchronized void offer(StreamPacket packet) {
        // Pieces from the cache are old through no fault of the subscriber's.
        long waited = packets.isEmpty()
                ? 0
                : System.nanoTime() - Math.max(began, packets.getFirst().made());
        if (waited > backlog || bytes > MOST_BYTES) {
            clear();
            overflows++;
            awaitsKeyframe = true;
        }
        awaitsKeyframe &= !packet.isKeyframe();
        if (!awaitsKeyframe && !closed) {
            packets.addLast(packet.share());
            bytes += packet.size();
            notifyAll();
        }
    }

    /** The next piece, which the caller closes, or null if none comes in time or the subscription is closed. */
    public synchronized @Nullable StreamPacket poll(Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (packets.isEmpty() && !closed && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        StreamPacket packet = packets.pollFirst();
        bytes -= packet == null ? 0 : packet.size();
        return packet;
    }

    /** Has each piece handled and closed, on the calling thread, until the subscription is closed. */
    public void forEach(Consumer<StreamPacket> handler) {
        while (isOpen()) {
            try (StreamPacket packet = poll(Duration.ofMinutes(1))) {
                if (packet != null) {
                    handler.accept(packet);
                }
            }
        }
    }

    public synchronized boolean isOpen() {
        return !closed;
    }

    /** How often pieces were thrown away because the subscriber was too slow. */
    public synchronized long overflows() {
        return overflows;
    }

    private void clear() {
        packets.forEach(StreamPacket::close);
        packets.clear();
        bytes = 0;
    }

    /** Any thread may call it, and more than once. */
    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            clear();
            notifyAll();
        }
        onClose.accept(this);
    }
}
