package org.secchi.testing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Packs NAL units as a camera would: small ones together, and large ones in fragments. */
public final class RtpWriter {
    private final int source;
    private final int room;
    private int sequence;

    public RtpWriter(int source, int firstSequence, int room) {
        this.source = source;
        this.room = room;
        sequence = firstSequence;
    }

    public List<byte[]> packets(List<byte[]> units, boolean h265, int timestamp) {
        List<byte[]> payloads = new ArrayList<>();
        int next = 0;
        if (units.size() > 2 && units.get(0).length + units.get(1).length + 6 < room) {
            ByteBuffer both = ByteBuffer.allocate(room).put(h265 ? new byte[] {48 << 1, 1} : new byte[] {0x78});
            for (; next < 2; next++) {
                both.putShort((short) units.get(next).length).put(units.get(next));
            }
            payloads.add(Arrays.copyOf(both.array(), both.position()));
        }
        units.subList(next, units.size())
                .forEach(unit -> payloads.addAll(unit.length <= room ? List.of(unit) : fragments(unit, h265)));
        List<byte[]> packets = new ArrayList<>();
        for (byte[] payload : payloads) {
            boolean last = packets.size() == payloads.size() - 1;
            packets.add(ByteBuffer.allocate(12 + payload.length)
                    .put((byte) 0x80)
                    .put((byte) (last ? 0xE0 : 0x60))
                    .putShort((short) sequence++)
                    .putInt(timestamp)
                    .putInt(source)
                    .put(payload)
                    .array());
        }
        return packets;
    }

    private List<byte[]> fragments(byte[] unit, boolean h265) {
        byte[] header = h265 ? new byte[] {49 << 1, unit[1]} : new byte[] {(byte) ((unit[0] & 0xE0) | 28)};
        int type = h265 ? (unit[0] >> 1) & 0x3F : unit[0] & 0x1F;
        List<byte[]> fragments = new ArrayList<>();
        for (int at = header.length; at < unit.length; at += room) {
            int size = Math.min(room, unit.length - at);
            int flags = (at == header.length ? 0x80 : 0) | (at + size == unit.length ? 0x40 : 0);
            fragments.add(ByteBuffer.allocate(header.length + 1 + size)
                    .put(header)
                    .put((byte) (flags | type))
                    .put(unit, at, size)
                    .array());
        }
        return fragments;
    }
}
