package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The kind of video that RTP packets carry, as their own bytes show it.
 *
 * @param payloadType the number in their headers
 * @param encoding its name in an SDP
 */
public record RtpContent(int payloadType, String encoding) {
    private static final int FIRST_DYNAMIC_TYPE = 35;
    private static final int TS_PACKET = 188;
    private static final int TS_SYNC = 0x47;
    private static final Map<Integer, String> STATIC_TYPES = Map.of(26, "JPEG", 32, "MPV", 33, "MP2T", 34, "H263");
    private static final Set<Integer> H264_PROFILES = Set.of(44, 66, 77, 83, 86, 88, 100, 110, 118, 122, 128, 244);
    private static final int H264_TOP_LEVEL = 62;

    /** Empty for most packets of H.264 and H.265, which only their parameter sets tell apart, and for anything else. */
    public static Optional<RtpContent> of(ByteBuffer datagram) {
        RtpPacket packet = new RtpPacket();
        return packet.read(datagram) ? of(packet) : Optional.empty();
    }

    static Optional<RtpContent> of(RtpPacket packet) {
        int type = packet.payloadType();
        String encoding = type < FIRST_DYNAMIC_TYPE ? STATIC_TYPES.get(type) : dynamicEncoding(packet);
        return encoding == null ? Optional.empty() : Optional.of(new RtpContent(type, encoding));
    }

    /** These tests are strict, since the bytes of a sound packet must not pass them by chance. */
    private static @Nullable String dynamicEncoding(RtpPacket packet) {
        if (packet.byteAt(0) == TS_SYNC && isTransportStream(packet.payload())) {
            return "MP2T";
        }
        PayloadFormat format = PayloadFormat.recognise(packet).orElse(null);
        if (format == null) {
            return null;
        }
        if (format.type(packet.byteAt(0)) != format.aggregate) {
            return isParameterSet(format, packet, 0) ? format.name() : null;
        }
        for (int at = format.headerSize; at + 2 < packet.size(); at += 2 + packet.lengthAt(at)) {
            if (isParameterSet(format, packet, at + 2)) {
                return format.name();
            }
        }
        return null;
    }

    static boolean isTransportStream(ByteBuffer bytes) {
        int size = bytes.limit();
        return size > 0 && size % TS_PACKET == 0 && bytes.get(0) == TS_SYNC && bytes.get(size - TS_PACKET) == TS_SYNC;
    }

    /** An H.264 SPS starts with a profile and a level, and an H.265 VPS has 16 reserved ones. */
    private static boolean isParameterSet(PayloadFormat format, RtpPacket packet, int at) {
        if (at + 6 > packet.size() || !format.isFirstParameters(format.type(packet.byteAt(at)))) {
            return false;
        }
        return format == PayloadFormat.H265
                ? packet.lengthAt(at + 4) == 0xFFFF
                : H264_PROFILES.contains(packet.byteAt(at + 1) & 0xFF)
                        && (packet.byteAt(at + 3) & 0xFF) <= H264_TOP_LEVEL;
    }

    /** Whether it is H.264 or H.265, which Secchi assembles itself. */
    public boolean isH26x() {
        return encoding.matches("H26[45]");
    }

    /** The first lines of an SDP's media section for it. */
    public String describe(int port) {
        return "m=video " + port + " RTP/AVP " + payloadType + "\r\na=rtpmap:" + payloadType + " " + encoding
                + "/90000\r\n";
    }
}
