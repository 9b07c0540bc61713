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

    /** The parameter set that comes before the others. */
    boolean isFirstParameters(int type) {
        return type == (this == H264 ? 7 : 32);
    }

    /**
     * Whether a slice is the first of its picture. Both standards say so in the first bit after the unit's header: as
     * first_mb_in_slice = 0, and as first_slice_segment_in_pic_flag. H.264's data partitions B and C have no such field.
     */
    boolean startsPicture(int type, byte content) {
        return content < 0 && (this == H265 || (type != 3 && type != 4));
    }

    boolean isKeySlice(int type) {
        return this == H264 ? type == 5 : type >= 16 && type <= 21;
    }
}
