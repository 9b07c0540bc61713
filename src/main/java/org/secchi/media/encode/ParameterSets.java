package org.secchi.media.encode;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.NalSyntax;

/**
 * Learns an Annex B stream's parameter sets from whichever packets carry them, and puts them into each keyframe that
 * lacks them. A Raspberry Pi 4's encoder sends them only once, in a packet of their own.
 */
public final class ParameterSets {
    /** A stream that sends no picture at all must not fill the memory. */
    private static final int MAX_HELD_SIZE = 1 << 16;

    /** The most picture parameter sets that H.264 allows. */
    private static final int IDS = 256;

    private final NalSyntax syntax;

    /** By type and then by number, which is the order in which a decoder needs them. */
    private final TreeMap<Integer, byte[]> known = new TreeMap<>();

    private final ByteArrayOutputStream held = new ByteArrayOutputStream();

    /** The configuration is the codec's extradata, which may be empty. */
    public ParameterSets(boolean h265, byte[] configuration) {
        syntax = new NalSyntax(h265, 0);
        learn(syntax.parameterSets(ByteBuffer.wrap(configuration)));
    }

    /**
     * Returns false for a packet that has parameter sets and no picture. The caller drops it, and its bytes go out at
     * the start of the next picture.
     */
    public boolean complete(Packet packet) {
        List<byte[]> own = syntax.parameterSets(packet.bytes());
        if (!own.isEmpty()) {
            learn(own);
        }
        if ((!own.isEmpty() || held.size() > 0) && !syntax.hasSlice(packet.bytes())) {
            hold(packet.bytes());
            return false;
        }
        if (held.size() > 0) {
            insert(held.toByteArray(), packet);
            held.reset();
        }
        if (packet.isKeyframe() && typesIn(syntax.parameterSets(packet.bytes())) < typesIn(known.values())) {
            insert(bytes(), packet);
        }
        return true;
    }

    private void hold(ByteBuffer packet) {
        if (held.size() > MAX_HELD_SIZE) {
            held.reset();
        }
        byte[] units =
                new byte[packet.position(syntax.parameterSetOffset(packet)).remaining()];
        packet.get(units);
        held.writeBytes(units);
    }

    private void insert(byte[] units, Packet packet) {
        packet.insert(syntax.parameterSetOffset(packet.bytes()), ByteBuffer.wrap(units));
    }

    /** All that a decoder needs to start at the next keyframe, each with its start code. */
    public byte[] bytes() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        known.values().forEach(all::writeBytes);
        return all.toByteArray();
    }

    private void learn(List<byte[]> sets) {
        Map<Integer, byte[]> fresh = new TreeMap<>();
        sets.forEach(set -> fresh.merge(keyOf(set), set, ParameterSets::joined));
        fresh.forEach((key, set) -> {
            byte[] before = known.put(key, set);
            // Picture parameter sets are read in the light of their sequence's, so the old ones lose their meaning.
            if (before != null && key / IDS == syntax.spsType() && !Arrays.equals(before, set)) {
                known.tailMap(key, false).clear();
            }
        });
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return Arrays.equals(first, second)
                ? first
                : ByteBuffer.allocate(first.length + second.length)
                        .put(first)
                        .put(second)
                        .array();
    }

    private long typesIn(Collection<byte[]> sets) {
        return sets.stream().mapToInt(syntax::typeOf).distinct().count();
    }

    /** Several picture parameter sets may be in force, each of which starts with its number in Exp-Golomb code. */
    private int keyOf(byte[] set) {
        int type = syntax.typeOf(set);
        if (type <= syntax.spsType()) {
            return type * IDS;
        }
        int start = syntax.payloadOffset();
        int bits = ByteBuffer.wrap(Arrays.copyOfRange(set, Math.min(start, set.length), start + Integer.BYTES))
                .getInt();
        int length = 2 * Integer.numberOfLeadingZeros(bits) + 1;
        return type * IDS + (length > Integer.SIZE ? 0 : Math.min((bits >>> (Integer.SIZE - length)) - 1, IDS - 1));
    }
}
