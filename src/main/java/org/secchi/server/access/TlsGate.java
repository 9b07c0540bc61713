package org.secchi.server.access;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslHandler;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The first handler of an encrypted port. It starts TLS, or tells a client that speaks plainly why it gets nothing. */
public final class TlsGate extends ByteToMessageDecoder {
    private static final byte HANDSHAKE_RECORD = 22;

    private final TlsIdentity identity;
    private final String refusal;
    private boolean refused;

    /** @param refusal a whole response in the port's protocol */
    public TlsGate(TlsIdentity identity, String refusal) {
        this.identity = identity;
        this.refusal = refusal;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (!refused && in.getByte(in.readerIndex()) == HANDSHAKE_RECORD) {
            context.pipeline().replace(this, null, new SslHandler(identity.newEngine()));
            return;
        }
        in.skipBytes(in.readableBytes());
        if (!refused) {
            refused = true;
            var _ = context.writeAndFlush(Unpooled.copiedBuffer(refusal, StandardCharsets.US_ASCII))
                    .addListener(ChannelFutureListener.CLOSE);
        }
    }
}
