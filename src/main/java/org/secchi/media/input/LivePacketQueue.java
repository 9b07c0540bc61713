package org.secchi.media.input;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ffmpeg.ArrivalTime;
import org.secchi.media.ffmpeg.Packet;

/**
 * Reads a live source on a thread of its own, so that a backlog collects here, where it can be seen and skipped, and not
 * in the socket. Lateness is judged by what is waiting, so a camera's clock cannot mislead it.
 */
public final class LivePacketQueue implements AutoCloseable {
    /** A frame is stale when this much newer video is waiting. Less would drop frames on every hiccup of a network. */
    private static final double STALE_SECONDS = 0.25;

    /** Beyond this, decoding every frame would take too long, so decoding goes on from the newest keyframe. */
    private static final double HOPELESS_SECONDS = 1;

    private static final long MAX_BYTES = 64 << 20;

    private final Input input;
    private final int video;
    private final int staleFrames;
    private final int hopelessFrames;
    private final Deque<Packet> packets = new ArrayDeque<>();
    private final Thread reader;
    private int frames;
    private int keyframes;
    private long bytes;
    private long skipped;
    private boolean ended;
    private @Nullable RuntimeException failure;

    public LivePacketQueue(Input input) {
        this.input = input;
        video = input.video().index();
        staleFrames = Math.max(2, (int) (STALE_SECONDS * input.frameRate().value()));
        hopelessFrames = Math.max(4, (int) (HOPELESS_SECONDS * input.frameRate().value()));
        reader = Thread.ofPlatform().name("secchi-receive").daemon().start(this::receive);
    }

    private void receive() {
        RuntimeException problem = null;
        try {
            for (Packet packet = input.read(); packet != null; packet = input.read()) {
                // The decoder hands this number on to the packet's frame.
                packet.raw().opaque(ArrivalTime.now());
                add(packet);
            }
        } catch (RuntimeException e) {
            problem = e;
        } finally {
            end(problem);
        }
    }

    private synchronized void add(Packet packet) {
        packets.addLast(packet);
        count(packet, 1);
        while (bytes > MAX_BYTES || (frames > hopelessFrames && keyframes > (headIsKeyframe() ? 1 : 0))) {
            do {
                try (Packet old = removeFirst()) {
                    skipped += old.stream() == video ? 1 : 0;
                }
            } while (!packets.isEmpty() && !headIsKeyframe());
        }
        notifyAll();
    }

    private synchronized void end(@Nullable RuntimeException problem) {
        failure = problem;
        ended = true;
        notifyAll();
    }

    /** Waits for the next packet. As {@link Input#read}, it returns null at the end. */
    public synchronized @Nullable Packet take() {
        try {
            while (packets.isEmpty() && !ended) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        if (packets.isEmpty() && failure != null) {
            throw failure;
        }
        return packets.isEmpty() ? null : removeFirst();
    }

    /** Whether the frame that was just decoded is stale. */
    public synchronized boolean isBehind() {
        return frames > staleFrames;
    }

    /** The waiting frames as a share of those that make one stale. */
    public synchronized double backlog() {
        return (double) frames / staleFrames;
    }

    public synchronized boolean hasNewerFrame() {
        return frames > 0;
    }

    /** How many frames were thrown away undecoded. */
    public synchronized long skipped() {
        return skipped;
    }

    private boolean headIsKeyframe() {
        return packets.getFirst().stream() == video && packets.getFirst().isKeyframe();
    }

    private Packet removeFirst() {
        Packet packet = packets.removeFirst();
        count(packet, -1);
        return packet;
    }

    private void count(Packet packet, int sign) {
        bytes += (long) sign * packet.raw().size();
        if (packet.stream() == video) {
            frames += sign;
            keyframes += packet.isKeyframe() ? sign : 0;
        }
    }

    @Override
    public void close() {
        input.abort();
        try {
            reader.join();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            packets.forEach(Packet::close);
            packets.clear();
        }
    }
}
