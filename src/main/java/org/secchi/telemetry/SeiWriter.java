package org.secchi.telemetry;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** Makes SEI units for one stream's packets. It reuses its buffers, so a unit is valid until the next is made. */
public final class SeiWriter {
    private static final int STOP_BIT = 0x80;

    /** By MISB ST 0603: whether the clock is locked to a reference is unknown, and it runs forwards without a jump. */
    private static final int CLOCK_STATUS = 0x9F;

    private static final int STAMP_BYTES = 12;

    private final NalSyntax syntax;
    private final byte[] stampUuid;
    private final StringBuilder json = new StringBuilder();
    private ByteBuffer unit = ByteBuffer.allocate(1024);
    private int zeros;
    private int offset;

    public SeiWriter(NalSyntax syntax) {
        this.syntax = syntax;
        stampUuid = Sei.timeStampUuid(syntax);
    }

    /** Returns the unit that carries the record. It is empty if the packet holds no picture. */
    public ByteBuffer unitFor(ByteBuffer packet, Telemetry record) {
        json.setLength(0);
        TelemetryJson.append(record, json);
        return unitFor(packet, json);
    }

    /** The same for any text under Secchi's UUID. */
    public ByteBuffer unitFor(ByteBuffer packet, CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return unitFor(packet, Sei.body(text.toString()));
            }
        }
        if (!begin(packet, Sei.UUID, text.length())) {
            return unit.limit(0);
        }
        for (int i = 0; i < text.length(); i++) {
            put(text.charAt(i));
        }
        return end();
    }

    /** The same for any message, given as its UUID and its payload. */
    public ByteBuffer unitFor(ByteBuffer packet, byte[] body) {
        if (!begin(packet, Sei.uuidFor(syntax, body), body.length - Sei.UUID.length)) {
            return unit.limit(0);
        }
        for (int i = Sei.UUID.length; i < body.length; i++) {
            put(body[i]);
        }
        return end();
    }

    /** The time stamp of MISB ST 0604: microseconds since 1970, as four pairs of bytes with FF between them. */
    public ByteBuffer unitFor(ByteBuffer packet, Instant time) {
        if (!begin(packet, stampUuid, STAMP_BYTES)) {
            return unit.limit(0);
        }
        long microseconds = time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
        for (int shift = 48; shift >= 0; shift -= 16) {
            put(shift == 48 ? CLOCK_STATUS : 0xFF);
            put((int) (microseconds >> (shift + 8)) & 0xFF);
            put((int) (microseconds >> shift) & 0xFF);
        }
        return end();
    }

    /** The offset in its packet at which to insert the latest unit: before the first slice. */
    public int offset() {
        return offset;
    }

    private boolean begin(ByteBuffer packet, byte[] uuid, int payload) {
        List<NalSyntax.NalUnit> units = syntax.leadingUnits(packet);
        offset = 0;
        if (units.isEmpty() || !syntax.isSlice(packet.get(units.getLast().start()))) {
            return false;
        }
        offset = units.getLast().prefix();
        int size = uuid.length + payload;
        unit = unit.capacity() < 2 * size + 16 ? ByteBuffer.allocate(2 * size + 16) : unit.clear();
        unit.position(syntax.prefixSize());
        if (syntax.h265()) {
            // The message must be in the same temporal layer as its picture.
            unit.put((byte) 0x4E).put((byte) (packet.get(units.getLast().start() + 1) & 7));
        } else {
            unit.put((byte) 6);
        }
        zeros = 0;
        put(Sei.USER_DATA_UNREGISTERED);
        for (; size >= 255; size -= 255) {
            put(255);
        }
        put(size);
        for (byte value : uuid) {
            put(value);
        }
        return true;
    }

    /** Writes a byte with emulation prevention, so that the payload never looks like a start code. */
    private void put(int value) {
        if (zeros >= 2 && (value & 0xFF) <= 3) {
            unit.put((byte) 3);
            zeros = 0;
        }
        unit.put((byte) value);
        zeros = value == 0 ? zeros + 1 : 0;
    }

    private ByteBuffer end() {
        put(STOP_BIT);
        syntax.writePrefix(unit.flip());
        return unit;
    }
}
