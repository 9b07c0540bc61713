package org.secchi.server.rtsp;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.rtp.RtpPacketizer;

/** Sends RTP interleaved in the RTSP connection. */
final class TcpRtpSender implements RtpSender {
    private final ChannelHandlerContext context;
    private final Transport transport;
    private final byte[] copy = new byte[RtpPacketizer.PACKET_SIZE];
    private @Nullable ByteBuf pending;

    /** Writes to the context must bypass the RTSP encoder. */
    TcpRtpSender(ChannelHandlerContext context, Transport transport) {
        this.context = context;
        this.transport = transport;
    }

    @Override
    public String transportHeader() {
        return "RTP/AVP/TCP;unicast;interleaved=" + transport.rtp() + "-" + transport.rtcp();
    }

    @Override
    public void add(ByteBuffer packet) {
        pending = pending == null ? context.alloc().ioBuffer(1 << 16) : pending;
        // Given the ByteBuffer itself, Netty would wrap it in two more objects.
        int size = packet.remaining();
        packet.get(packet.position(), copy, 0, size);
        pending.writeByte(InterleavedDecoder.FRAME_MARKER)
                .writeByte(RtpPacketizer.isRtcp(packet) ? transport.rtcp() : transport.rtp())
                .writeShort(size)
                .writeBytes(copy, 0, size);
    }

    /** Waits until the socket has room, or the connection is closed. */
    @Override
    public boolean flush() {
        ByteBuf frame = pending;
        pending = null;
        return frame != null
                && context.writeAndFlush(frame).awaitUninterruptibly().isSuccess();
    }

    @Override
    public void close() {
        if (pending != null) {
            pending.release();
        }
        pending = null;
    }
}
