package org.secchi.media.rtp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows one sender, and passes its packets on in order. Packets that arrive in order are neither copied nor delayed.
 * Times are on the scale of {@link System#nanoTime}.
 */
final class JitterBuffer {
    /** How long a missing packet is waited for. */
    static final Duration REORDER_TIMEOUT = Duration.ofMillis(20);

    /**
     * How long the sender must be silent before another replaces it. Until then, the other's packets are held as
     * strays.
     */
    static final Duration SENDER_TIMEOUT = Duration.ofMillis(250);

    private static final int MAX_STRAYS = 4096;

    /** Packets further from the expected one are not late or early, but from a sender that has restarted. */
    private static final int WINDOW = 1000;

    /** Takes the packets in order. */
    interface Receiver {
        void accept(RtpPacket packet);

        /** Packets are missing before the next one. */
        void packetsLost();

        /** The next packet is from a new sender. */
        void senderChanged();
    }

    private final Receiver receiver;
    private final Map<Integer, RtpPacket> early = new HashMap<>();
    private final Deque<RtpPacket> strays = new ArrayDeque<>();
    private boolean started;
    private int ssrc;
    private int expected;
    private long lastHeard;
    private long waitingSince;

    JitterBuffer(Receiver receiver) {
        this.receiver = receiver;
    }

    void accept(RtpPacket packet, long now) {
        if (!started) {
            follow(packet);
        }
        int distance = packet.distanceFrom(expected);
        if (packet.ssrc() != ssrc || distance < 0 || distance > WINDOW) {
            if (strays.size() == MAX_STRAYS) {
                strays.removeFirst();
            }
            strays.addLast(packet.copy());
        } else {
            strays.clear();
            lastHeard = now;
            order(packet, now);
        }
        tick(now);
    }

    /** Stops waiting for packets, or for the sender, once their timeouts have passed. */
    void tick(long now) {
        while (!early.isEmpty() && now - waitingSince >= REORDER_TIMEOUT.toNanos()) {
            receiver.packetsLost();
            while (!early.containsKey(expected)) {
                expected = (expected + 1) & 0xFFFF;
            }
            deliverBuffered();
        }
        // One stray alone is more likely a duplicate than a new sender.
        if (strays.size() > 1 && now - lastHeard >= SENDER_TIMEOUT.toNanos()) {
            int successor = strays.getLast().ssrc();
            List<RtpPacket> backlog =
                    strays.stream().filter(packet -> packet.ssrc() == successor).toList();
            strays.clear();
            lastHeard = now;
            follow(backlog.getFirst());
            backlog.forEach(packet -> accept(packet, now));
        }
    }

    /** Whether {@link #tick} has anything to decide. */
    boolean isWaiting() {
        return !early.isEmpty() || strays.size() > 1;
    }

    private void follow(RtpPacket first) {
        started = true;
        ssrc = first.ssrc();
        expected = first.sequence();
        early.clear();
        receiver.senderChanged();
    }

    private void order(RtpPacket packet, long now) {
        if (packet.sequence() == expected) {
            deliver(packet);
            deliverBuffered();
        } else {
            waitingSince = early.isEmpty() ? now : waitingSince;
            early.put(packet.sequence(), packet.copy());
        }
    }

    private void deliverBuffered() {
        while (!early.isEmpty() && early.containsKey(expected)) {
            deliver(early.remove(expected));
        }
    }

    private void deliver(RtpPacket packet) {
        expected = (expected + 1) & 0xFFFF;
        receiver.accept(packet);
    }
}
