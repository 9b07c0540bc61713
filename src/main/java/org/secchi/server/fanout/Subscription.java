package org.secchi.server.fanout;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.live.StreamPacket;

/** One subscriber's bounded queue of packets. It starts at a keyframe, and does so again after it has overflowed. */
public final class Subscription implements AutoCloseable {
    private static final long MAX_QUEUED_BYTES = 64 << 20;

    /** Waiting is measured from here, since packets from the hub's cache are old through no fault of the subscriber's. */
    private record QueuedPacket(StreamPacket packet, long queuedAt) {}

    private final long backlogNanos;
    private final Consumer<Subscription> onClose;
    private final LongSupplier nanoTime;
    private final Deque<QueuedPacket> packets = new ArrayDeque<>();
    private long bytes;
    private long overflows;
    private boolean awaitsKeyframe = true;
    private boolean closed;

    Subscription(Duration backlog, LongSupplier nanoTime, Consumer<Subscription> onClose) {
        backlogNanos = backlog.toNanos();
        this.nanoTime = nanoTime;
        this.onClose = onClose;
    }

    synchronized void offer(StreamPacket packet) {
        long now = nanoTime.getAsLong();
        long waited = packets.isEmpty() ? 0 : now - packets.getFirst().queuedAt();
        if (waited > backlogNanos || bytes > MAX_QUEUED_BYTES) {
            clear();
            overflows++;
            awaitsKeyframe = true;
        }
        awaitsKeyframe &= !packet.isKeyframe();
        if (!awaitsKeyframe && !closed) {
            packets.addLast(new QueuedPacket(packet.share(), now));
            bytes += packet.size();
            notifyAll();
        }
    }

    /** The next packet, which the caller closes, or null if none comes in time or the subscription is closed. */
    public synchronized @Nullable StreamPacket poll(Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (packets.isEmpty() && !closed && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        if (packets.isEmpty()) {
            return null;
        }
        StreamPacket packet = packets.removeFirst().packet();
        bytes -= packet.size();
        return packet;
    }

    /** Passes each packet to the handler on the calling thread and then closes it, until the subscription is closed. */
    public void forEach(Consumer<StreamPacket> handler) {
        while (isOpen()) {
            try (StreamPacket packet = poll(Duration.ofMinutes(1))) {
                if (packet != null) {
                    handler.accept(packet);
                }
            }
        }
    }

    private synchronized boolean isOpen() {
        return !closed;
    }

    /** How often the queue was emptied because the subscriber was too slow. */
    public synchronized long overflows() {
        return overflows;
    }

    private void clear() {
        packets.forEach(queued -> queued.packet().close());
        packets.clear();
        bytes = 0;
    }

    /** Any thread may call it, and it may be called more than once. */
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
