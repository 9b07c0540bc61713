package org.secchi.media.rtp;

import java.nio.ByteBuffer;

/** One RTP packet (RFC 3550), as a view of a datagram's bytes. It is reused for each datagram. */
final class RtpPacket {
    private static final int HEADER = 12;

    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private int start;
    private int end;

    /** Returns false if the datagram is malformed, has no payload, or is RTCP on the same port. */
    boolean read(ByteBuffer datagram) {
        bytes = datagram;
        end = datagram.limit();
        if (end <= HEADER || (datagram.get(0) & 0xC0) != 0x80) {
            return false;
        }
        int flags = datagram.get(0);
        int type = datagram.get(1) & 0x7F;
        start = HEADER + 4 * (flags & 0x0F);
        if ((flags & 0x10) != 0) {
            start += 4 + (start + 4 <= end ? 4 * datagram.getChar(start + 2) : 0);
        }
        if ((flags & 0x20) != 0) {
            end -= datagram.get(end - 1) & 0xFF;
        }
        return start < end && (type < 64 || type >= 96);
    }

    int ssrc() {
        return bytes.getInt(8);
    }

    int sequence() {
        return bytes.getChar(2);
    }

    int timestamp() {
        return bytes.getInt(4);
    }

    int payloadType() {
        return bytes.get(1) & 0x7F;
    }

    boolean marker() {
        return bytes.get(1) < 0;
    }

    /** The length of the payload. The offsets of the next methods count from its start. */
    int size() {
        return end - start;
    }

    ByteBuffer payload() {
        return bytes.slice(start, size());
    }

    byte byteAt(int at) {
        return bytes.get(start + at);
    }

    int lengthAt(int at) {
        return bytes.getChar(start + at);
    }

    void appendTo(ByteBuffer target, int at, int count) {
        target.put(target.position(), bytes, start + at, count).position(target.position() + count);
    }

    /** A packet that outlives the datagram's buffer. */
    RtpPacket copy() {
        RtpPacket copy = new RtpPacket();
        copy.read(ByteBuffer.allocate(bytes.limit()).put(0, bytes, 0, bytes.limit()));
        return copy;
    }

    /** How many packets this one is after another sequence number, across the wrap. */
    int distanceFrom(int other) {
        return (short) (sequence() - other);
    }
}
