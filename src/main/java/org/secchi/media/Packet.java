package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_grow_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.secchi.telemetry.Sei;

/** A piece of a compressed stream. Whoever holds it closes it. */
final class Packet implements AutoCloseable {
    private final AVPacket packet = av_packet_alloc();

    AVPacket raw() {
        return packet;
    }

    int stream() {
        return packet.stream_index();
    }

    boolean isKeyframe() {
        return (packet.flags() & AV_PKT_FLAG_KEY) != 0;
    }

    /** A view that holds until the packet changes. */
    ByteBuffer bytes() {
        return packet.size() == 0
                ? ByteBuffer.allocate(0)
                : packet.data().capacity(packet.size()).asByteBuffer();
    }

    void insert(Sei.Insertion insertion) {
        int rest = packet.size() - insertion.offset();
        int added = insertion.bytes().length;
        Ffmpeg.check(av_grow_packet(packet, added), "cannot add the telemetry to a frame");
        ByteBuffer bytes = bytes();
        bytes.put(insertion.offset() + added, bytes, insertion.offset(), rest);
        bytes.put(insertion.offset(), insertion.bytes());
    }

    /** Subtracts {@code shift} from its times, then converts them from one time base to another. */
    void retime(long shift, Rational from, Rational to) {
        packet.pts(from.rescale(packet.pts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.pts() - shift, to));
        packet.dts(from.rescale(packet.dts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.dts() - shift, to));
        packet.duration(from.rescale(packet.duration(), to));
    }

    @Override
    public void close() {
        av_packet_free(packet);
    }
}
