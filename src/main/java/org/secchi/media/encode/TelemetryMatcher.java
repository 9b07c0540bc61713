package org.secchi.media.encode;

import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ffmpeg.Packet;

/**
 * Matches each frame's telemetry to its packet. An encoder holds frames back, reorders them and may skip some, so the
 * records wait here under their frames' presentation times.
 */
public final class TelemetryMatcher {
    private final TreeMap<Long, FrameSei> pending = new TreeMap<>();

    /** The time is the one that {@link Encoder#send} returned for the frame. */
    public void expect(long pts, FrameSei sei) {
        pending.put(pts, sei);
    }

    /** Removes and returns what belongs to a packet from the encoder, or null if nothing does. */
    public @Nullable FrameSei take(Packet packet) {
        FrameSei sei = pending.remove(packet.raw().pts());
        // No later packet is shown before this one's decoding time, so the encoder has skipped any earlier frames.
        long dts = packet.raw().dts();
        while (!pending.isEmpty() && pending.firstKey() < dts) {
            pending.remove(pending.firstKey());
        }
        return sei;
    }
}
