package org.secchi.telemetry;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * How the packets of an H.264 or H.265 stream delimit their NAL units.
 *
 * @param lengthSize the bytes of the length before each unit, as in MP4, or 0 for start codes
 */
public record NalSyntax(boolean h265, int lengthSize) {
    /** A unit's offsets in a packet: of its start code or length, of its header, and of its end. */
    record NalUnit(int prefix, int start, int end) {}

    /** Reads the framing from the codec's configuration record, which is empty or has start codes if there is none. */
    public static NalSyntax of(boolean h265, byte[] configuration) {
        int at = h265 ? 21 : 4;
        boolean hasLengths = configuration.length > at && configuration[0] == 1;
        return new NalSyntax(h265, hasLengths ? (configuration[at] & 3) + 1 : 0);
    }

    boolean isSlice(byte header) {
        return h265 ? type(header) < 32 : type(header) >= 1 && type(header) <= 5;
    }

    boolean isSei(byte header) {
        return type(header) == (h265 ? 39 : 6);
    }

    /** Returns the video, sequence and picture parameter sets at the start of a packet, each with its prefix. */
    public List<byte[]> parameterSets(ByteBuffer packet) {
        List<byte[]> sets = new ArrayList<>();
        for (NalUnit unit : leadingUnits(packet)) {
            int type = type(packet.get(unit.start()));
            if (h265 ? type >= 32 && type <= 34 : type == 7 || type == 8) {
                byte[] bytes = new byte[endWithoutZeros(packet, unit.start(), unit.end()) - unit.start()];
                packet.get(unit.start(), bytes);
                sets.add(withPrefix(bytes));
            }
        }
        return sets;
    }

    /** The first zero of a long start code is counted as part of the unit before it. */
    private static int endWithoutZeros(ByteBuffer packet, int start, int end) {
        int last = end;
        while (last > start && packet.get(last - 1) == 0) {
            last--;
        }
        return last;
    }

    /** The type of a unit as {@link #parameterSets} returns it. */
    public int typeOf(byte[] prefixed) {
        return type(prefixed[prefixSize()]);
    }

    /** Where the content of such a unit starts. */
    public int payloadOffset() {
        return prefixSize() + headerSize();
    }

    /** The type of the sequence parameter set, which that of the picture parameter set follows. */
    public int spsType() {
        return h265 ? 33 : 7;
    }

    public boolean hasSlice(ByteBuffer packet) {
        List<NalUnit> units = leadingUnits(packet);
        return !units.isEmpty() && isSlice(packet.get(units.getLast().start()));
    }

    /** The type of the packet's first slice, or -1 if it has none. */
    public int firstSliceType(ByteBuffer packet) {
        return hasSlice(packet) ? type(packet.get(leadingUnits(packet).getLast().start())) : -1;
    }

    /** Where the start code or length of the packet's first slice begins. It must have one. */
    public int firstSliceOffset(ByteBuffer packet) {
        return leadingUnits(packet).getLast().prefix();
    }

    /** Whether an SEI unit before the first slice starts with a message of this type. */
    public boolean hasSei(ByteBuffer packet, int payloadType) {
        return leadingUnits(packet).stream()
                .anyMatch(unit -> isSei(packet.get(unit.start()))
                        && unit.start() + headerSize() < unit.end()
                        && packet.get(unit.start() + headerSize()) == payloadType);
    }

    /** Copies a packet that has start codes into one that has lengths of four bytes, as in MP4. */
    public static ByteBuffer withLengths(ByteBuffer packet) {
        // A unit takes at least four bytes with a short start code, and grows by one.
        ByteBuffer framed = ByteBuffer.allocate(packet.limit() + packet.limit() / 4);
        for (int code = nextStartCode(packet, 0); code < packet.limit(); ) {
            int start = code + 3;
            code = nextStartCode(packet, start);
            int size = endWithoutZeros(packet, start, code) - start;
            if (size > 0) {
                framed.putInt(size).put(packet.slice(start, size));
            }
        }
        return framed.flip();
    }

    /** Where parameter sets belong in a packet: first, or after its access unit delimiter. */
    public int parameterSetOffset(ByteBuffer packet) {
        List<NalUnit> units = leadingUnits(packet);
        return !units.isEmpty() && type(packet.get(units.getFirst().start())) == (h265 ? 35 : 9)
                ? units.getFirst().end()
                : 0;
    }

    int headerSize() {
        return h265 ? 2 : 1;
    }

    private int type(byte header) {
        return h265 ? (header >> 1) & 0x3F : header & 0x1F;
    }

    /** A packet's units up to its first slice, which is included but not searched for its end. */
    List<NalUnit> leadingUnits(ByteBuffer packet) {
        List<NalUnit> units = new ArrayList<>(1);
        int prefix = lengthSize == 0 ? nextStartCode(packet, 0) : 0;
        int prefixSize = lengthSize == 0 ? 3 : lengthSize;
        while (prefix + prefixSize + headerSize() <= packet.limit()) {
            int start = prefix + prefixSize;
            if (isSlice(packet.get(start))) {
                boolean longStartCode = lengthSize == 0 && prefix > 0 && packet.get(prefix - 1) == 0;
                units.add(new NalUnit(longStartCode ? prefix - 1 : prefix, start, packet.limit()));
                break;
            }
            int end = lengthSize == 0 ? nextStartCode(packet, start) : endByLength(packet, prefix);
            units.add(new NalUnit(prefix, start, end));
            prefix = end;
        }
        return units;
    }

    /** Returns the unit, preceded by its start code or length. */
    byte[] withPrefix(byte[] unit) {
        ByteBuffer framed = ByteBuffer.allocate(prefixSize() + unit.length).put(prefixSize(), unit);
        writePrefix(framed);
        return framed.array();
    }

    /** Writes the start code or the length into the space reserved at the start of the unit. */
    void writePrefix(ByteBuffer unit) {
        int value = lengthSize == 0 ? 1 : unit.limit() - lengthSize;
        for (int i = 0; i < prefixSize(); i++) {
            unit.put(i, (byte) (value >> (8 * (prefixSize() - 1 - i))));
        }
    }

    int prefixSize() {
        return lengthSize == 0 ? 4 : lengthSize;
    }

    private int endByLength(ByteBuffer packet, int prefix) {
        long length = 0;
        for (int i = 0; i < lengthSize; i++) {
            length = length << 8 | (packet.get(prefix + i) & 0xFF);
        }
        return (int) Math.min(prefix + lengthSize + length, packet.limit());
    }

    private static int nextStartCode(ByteBuffer packet, int from) {
        for (int i = from; i + 2 < packet.limit(); i++) {
            if (packet.get(i) == 0 && packet.get(i + 1) == 0 && packet.get(i + 2) == 1) {
                return i;
            }
        }
        return packet.limit();
    }
}
