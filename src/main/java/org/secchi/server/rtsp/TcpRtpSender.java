package org.secchi.server.rtsp;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.rtp.RtpPacketizer;

/** RTP interleaved in the RTSP connection. */
final class TcpRtpSender implements RtpSender {
    private final ChannelHandlerContext wire;
    private final Transport transport;
    private final byte[] copy = new byte[RtpPacketizer.PACKET_SIZE];
    private @Nullable ByteBuf pending;

    /** The context is one that the RTSP encoder does not follow. */
    TcpRtpSender(ChannelHandlerContext wire, Transport transport) {
        this.wire = wire;
        this.transport = transport;
    }

    @Override
    public String describe() {
        return "RTP/AVP/TCP;unicast;interleaved=" + transport.rtp() + "-" + transport.rtcp();
    }

    @Override
    public void add(ByteBuffer packet) {
        pending = pending == null ? wire.alloc().ioBuffer(1 << 16) : pending;
        // Netty would wrap the packet in two more objects.
        int size = packet.remaining();
        packet.get(packet.position(), copy, 0, size);
        pending.writeByte(InterleavedDecoder.MARK)
                .writeByte(RtpPacketizer.isRtcp(packet) ? transport.rtcp() : transport.rtp())
                .writeShort(size)
                .writeBytes(copy, 0, size);
    }

    /** Waits until the socket has room, or the connection is closed. */
    @Override
    public boolean flush() {
        ByteBuf frame = pending;
        pending = null;
        return frame != null && wire.writeAndFlush(frame).awaitUninterruptibly().isSuccess();
    }

    @Override
    public void close() {
        if (pending != null) {
            pending.release();
        }
        pending = null;
    }
}
