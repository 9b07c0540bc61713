package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_grow_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_copy_props;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.secchi.media.Rational;

/** A packet of a compressed stream. Whoever holds it closes it. */
public final class Packet implements AutoCloseable {
    private static final int DATA = NativeMemory.offsetOf(AVPacket.class, "data");

    private final AVPacket packet = av_packet_alloc();

    /** A packet with a copy of the buffer's remaining bytes. */
    public static Packet of(ByteBuffer content) {
        Packet created = new Packet();
        Ffmpeg.check(av_new_packet(created.packet, content.remaining()), "cannot allocate a packet");
        created.bytes().put(content);
        return created;
    }

    /** Another packet with the same bytes, which are shared and not copied. */
    public Packet share() {
        return shareWith(new Packet());
    }

    /** As {@link #share}, into an existing packet. */
    public Packet shareWith(Packet other) {
        av_packet_unref(other.packet);
        Ffmpeg.check(av_packet_ref(other.packet, packet), "cannot allocate a packet");
        return other;
    }

    public AVPacket raw() {
        return packet;
    }

    public int stream() {
        return packet.stream_index();
    }

    public boolean isKeyframe() {
        return (packet.flags() & AV_PKT_FLAG_KEY) != 0;
    }

    /** A view that is valid until the packet changes. */
    public ByteBuffer bytes() {
        return memory().asByteBuffer();
    }

    private MemorySegment memory() {
        return NativeMemory.at(NativeMemory.pointerIn(packet, DATA), packet.size());
    }

    public void insert(int offset, ByteBuffer more) {
        int rest = packet.size() - offset;
        int added = more.remaining();
        Ffmpeg.check(av_grow_packet(packet, added), "cannot allocate a packet");
        MemorySegment bytes = memory();
        MemorySegment.copy(bytes, offset, bytes, (long) offset + added, rest);
        MemorySegment.copy(MemorySegment.ofBuffer(more), 0, bytes, offset, added);
    }

    /** Replaces its data by the buffer's remaining bytes, which may be a view of its own. */
    public void replace(ByteBuffer content) {
        try (Packet other = of(content)) {
            av_packet_copy_props(other.packet, packet);
            av_packet_unref(packet);
            av_packet_move_ref(packet, other.packet);
        }
    }

    /** Subtracts {@code shift} from its times, then converts them from one time base to another. */
    public void retime(long shift, Rational from, Rational to) {
        packet.pts(from.rescale(packet.pts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.pts() - shift, to));
        packet.dts(from.rescale(packet.dts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.dts() - shift, to));
        packet.duration(from.rescale(packet.duration(), to));
    }

    @Override
    public void close() {
        av_packet_free(packet);
    }
}
