package org.secchi.server.rtsp;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.rtsp.RtspDecoder;
import java.util.List;
import org.secchi.server.access.Limits;
import org.secchi.server.access.RequestDeadline;

/** Netty's RTSP decoder, extended to skip the RTCP reports that a player sends between its requests. */
final class InterleavedDecoder extends RtspDecoder {
    static final byte FRAME_MARKER = '$';

    private static final int HEADER_BYTES = 4;

    private final RequestDeadline deadline;
    private final Runnable onReport;
    private boolean betweenRequests = true;

    InterleavedDecoder(RequestDeadline deadline, Runnable onReport) {
        super(new HttpDecoderConfig()
                .setMaxInitialLineLength(Limits.REQUEST_BYTES)
                .setMaxHeaderSize(Limits.REQUEST_BYTES));
        this.deadline = deadline;
        this.onReport = onReport;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) throws Exception {
        if (betweenRequests && in.isReadable()) {
            byte first = in.getByte(in.readerIndex());
            if (first == '\r' || first == '\n') {
                in.skipBytes(1);
                return;
            }
            if (first == FRAME_MARKER) {
                int length = in.readableBytes() < HEADER_BYTES
                        ? HEADER_BYTES
                        : HEADER_BYTES + in.getUnsignedShort(in.readerIndex() + 2);
                if (in.readableBytes() >= length) {
                    in.skipBytes(length);
                    onReport.run();
                }
                return;
            }
        }
        super.decode(context, in, out);
        betweenRequests = !out.isEmpty() && out.getLast() instanceof LastHttpContent;
        if (betweenRequests) {
            deadline.cancel();
        } else {
            deadline.start();
        }
    }
}
