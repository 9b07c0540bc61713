package org.secchi.media.rtp;

import java.util.Optional;

/** The RTP payload formats of H.264 (RFC 6184) and H.265 (RFC 7798), which differ in little but their numbers. */
public enum PayloadFormat {
    H264(1, 24, 28),
    H265(2, 48, 49);

    final int headerSize;
    final int aggregate;
    final int fragment;

    PayloadFormat(int headerSize, int aggregate, int fragment) {
        this.headerSize = headerSize;
        this.aggregate = aggregate;
        this.fragment = fragment;
    }

    /**
     * Recognises the format from a payload that starts with parameter sets or an aggregation packet, which differ
     * between the two.
     */
    static Optional<PayloadFormat> recognise(RtpPacket payload) {
        if (payload.size() < 4) {
            return Optional.empty();
        }
        int first = payload.byteAt(0) & 0xFF;
        if ((first == 0x40 || first == 0x60) && payload.byteAt(1) == 1) {
            return Optional.of(H265);
        }
        return (first & 0x9F) == 7 || (first & 0x9F) == H264.aggregate ? Optional.of(H264) : Optional.empty();
    }

    int type(byte header) {
        return this == H264 ? header & 0x1F : (header >> 1) & 0x3F;
    }

    /** The first byte of the unit that a fragment is part of. */
    byte restoredHeader(byte header, byte fragmentHeader) {
        return (byte)
                (this == H264
                        ? (header & 0xE0) | (fragmentHeader & 0x1F)
                        : (header & 0x81) | ((fragmentHeader & 0x3F) << 1));
    }

    boolean isUnit(int type) {
        return type < aggregate && (this == H265 || type > 0);
    }

    boolean isSlice(int type) {
        return this == H264 ? type <= 5 : type < 32;
    }

    boolean isSequenceParameters(int type) {
        return type == (this == H264 ? 7 : 33);
    }

    boolean isParameters(int type) {
        return this == H264 ? type == 7 || type == 8 : type >= 32 && type <= 34;
    }

    boolean isKeySlice(int type) {
        return this == H264 ? type == 5 : type >= 16 && type <= 21;
    }
}
