package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.Optional;

/** One RTP packet (RFC 3550). The payload is a view of the datagram. */
record RtpPacket(int source, int sequence, int timestamp, boolean marker, ByteBuffer payload) {
    private static final int HEADER = 12;

    /** Nothing if the datagram is malformed, has no payload, or is RTCP on the same port. */
    static Optional<RtpPacket> parse(ByteBuffer datagram) {
        int end = datagram.limit();
        if (end <= HEADER || (datagram.get(0) & 0xC0) != 0x80) {
            return Optional.empty();
        }
        int flags = datagram.get(0);
        int type = datagram.get(1) & 0x7F;
        int start = HEADER + 4 * (flags & 0x0F);
        if ((flags & 0x10) != 0) {
            start += 4 + (start + 4 <= end ? 4 * datagram.getChar(start + 2) : 0);
        }
        if ((flags & 0x20) != 0) {
            end -= datagram.get(end - 1) & 0xFF;
        }
        if (start >= end || (type >= 64 && type < 96)) {
            return Optional.empty();
        }
        return Optional.of(new RtpPacket(
                datagram.getInt(8),
                datagram.getChar(2),
                datagram.getInt(4),
                datagram.get(1) < 0,
                datagram.slice(start, end - start)));
    }

    /** A packet that outlives the datagram's buffer. */
    RtpPacket copy() {
        return new RtpPacket(
                source,
                sequence,
                timestamp,
                marker,
                ByteBuffer.allocate(payload.limit()).put(0, payload, 0, payload.limit()));
    }

    /** How many packets this one is after another sequence number, across the wrap. */
    int distanceFrom(int other) {
        return (short) (sequence - other);
    }
}
