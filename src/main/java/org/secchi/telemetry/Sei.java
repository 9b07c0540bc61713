package org.secchi.telemetry;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * Telemetry as a user_data_unregistered SEI message. It is inserted into encoded packets, so it works with any encoder.
 */
public final class Sei {
    static final byte[] UUID = HexFormat.of().parseHex("5ecc41d17e1e4d3a9c0b6f2a8e5b1d47");

    /** The UUIDs of Secchi's, x264's and x265's messages, which are out of date once the video is encoded again. */
    private static final Set<String> ENCODER_UUIDS = Set.of(
            HexFormat.of().formatHex(UUID), "dc45e9bde6d948b7962cd820d923eeef", "2ca2de09b51747dbbb55a4fe7fc2fc4e");

    /** The time stamp of MISB ST 0604 has one UUID in H.264, "MISPmicrosectime", and another in H.265. */
    private static final List<String> TIME_STAMP_UUIDS =
            List.of("4d4953506d6963726f73656374696d65", "a8687dd4d7593758a5cef0338b6545f1");

    static final int USER_DATA_UNREGISTERED = 5;

    private Sei() {}

    /** Returns a message's body: Secchi's UUID, followed by the text. */
    static byte[] body(String text) {
        byte[] payload = text.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(UUID.length + payload.length)
                .put(UUID)
                .put(payload)
                .array();
    }

    /** Whether a message comes from the camera, rather than from an encoder or an earlier run of Secchi. */
    public static boolean isFromCamera(byte[] body) {
        return body.length >= UUID.length
                && !ENCODER_UUIDS.contains(HexFormat.of().formatHex(body, 0, UUID.length));
    }

    /** Whether a message, given as its UUID and its payload, is a time stamp of MISB ST 0604. */
    public static boolean isTimeStamp(byte[] body) {
        return TIME_STAMP_UUIDS.contains(HexFormat.of().formatHex(body, 0, UUID.length));
    }

    static byte[] timeStampUuid(NalSyntax syntax) {
        return HexFormat.of().parseHex(TIME_STAMP_UUIDS.get(syntax.h265() ? 1 : 0));
    }

    /** Returns the UUID that the message must have in the given codec. */
    static byte[] uuidFor(NalSyntax syntax, byte[] body) {
        return isTimeStamp(body) ? timeStampUuid(syntax) : Arrays.copyOf(body, UUID.length);
    }

    /** Returns the texts of Secchi's messages in a packet. Damaged and foreign messages are skipped. */
    public static List<String> read(NalSyntax syntax, ByteBuffer packet) {
        List<String> texts = new ArrayList<>();
        for (NalSyntax.NalUnit unit : syntax.leadingUnits(packet)) {
            if (syntax.isSei(packet.get(unit.start()))) {
                readMessages(unescape(packet, unit.start() + syntax.headerSize(), unit.end()), texts);
            }
        }
        return texts;
    }

    private static void readMessages(ByteBuffer messages, List<String> texts) {
        while (messages.remaining() > 1) {
            int type = readNumber(messages);
            int size = readNumber(messages);
            if (size > messages.remaining()) {
                return;
            }
            byte[] body = new byte[size];
            messages.get(body);
            if (type == USER_DATA_UNREGISTERED
                    && size >= UUID.length
                    && Arrays.equals(body, 0, UUID.length, UUID, 0, UUID.length)) {
                texts.add(new String(body, UUID.length, size - UUID.length, StandardCharsets.UTF_8));
            }
        }
    }

    private static int readNumber(ByteBuffer messages) {
        long number = 0;
        int part = 255;
        while (part == 255 && messages.hasRemaining()) {
            part = messages.get() & 0xFF;
            number += part;
        }
        return (int) Math.min(number, Integer.MAX_VALUE);
    }

    private static ByteBuffer unescape(ByteBuffer packet, int from, int to) {
        ByteBuffer plain = ByteBuffer.allocate(Math.max(0, to - from));
        int zeros = 0;
        for (int i = from; i < to; i++) {
            byte value = packet.get(i);
            if (zeros < 2 || value != 3) {
                plain.put(value);
            }
            zeros = value == 0 ? zeros + 1 : 0;
        }
        return plain.flip();
    }
}
