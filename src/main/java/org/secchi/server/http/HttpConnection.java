package org.secchi.server.http;

import static io.micronaut.http.netty.channel.ChannelPipelineCustomizer.HANDLER_HTTP_SERVER_CODEC;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.secchi.server.access.ConnectionTable;
import org.secchi.server.access.Limits;
import org.secchi.server.access.RequestDeadline;

/**
 * Holds one HTTP connection's place, and ends it if a request takes too long to arrive. Micronaut's own timeouts start
 * again with every byte. It sits after the HTTP codec, and only the connection's thread uses it.
 */
final class HttpConnection extends ChannelDuplexHandler {
    private final Channel channel;
    private final Limits limits;
    private final ConnectionTable.Entry entry;
    private final RequestDeadline deadline;
    private final ByteWatcher beforeCodec = new ByteWatcher();
    private boolean received;
    private boolean answered;
    private boolean webSocket;

    private final class ByteWatcher extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object bytes) {
            received = true;
            if (!webSocket) {
                deadline.start();
            }
            context.fireChannelRead(bytes);
        }
    }

    private HttpConnection(Channel channel, ConnectionTable connections, Limits limits) {
        this.channel = channel;
        this.limits = limits;
        deadline = new RequestDeadline(channel, limits.requestTime(), this::timeOut);
        entry = connections.add(
                ((InetSocketAddress) channel.remoteAddress()).getAddress(),
                () -> channel.eventLoop()
                        .execute(() -> end(HttpResponseStatus.SERVICE_UNAVAILABLE, limits.connectionLimitMessage())));
    }

    static void watch(Channel channel, ConnectionTable connections, Limits limits) {
        HttpConnection connection = new HttpConnection(channel, connections, limits);
        var _ = channel.closeFuture().addListener(_ -> connection.entry.remove());
        channel.pipeline()
                .addBefore(HANDLER_HTTP_SERVER_CODEC, null, connection.beforeCodec)
                .addAfter(HANDLER_HTTP_SERVER_CODEC, null, connection);
        connection.deadline.start();
    }

    /** A whole response, for where Micronaut has no request to answer. */
    static String refusal(HttpResponseStatus status, String why) {
        String body = "{\"error\":\"" + why + "\"}";
        return "HTTP/1.1 " + status + "\r\nContent-Type: application/json\r\nContent-Length: " + body.length()
                + "\r\nConnection: close\r\n\r\n" + body;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof LastHttpContent) {
            deadline.cancel();
            entry.markUsed();
        }
        context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof HttpResponse response) {
            answered = true;
            webSocket |= response.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS);
            // Only a viewer gets an answer with no set length.
            entry.setViewer(!HttpUtil.isContentLengthSet(response));
        }
        if (message instanceof LastHttpContent) {
            entry.setViewer(webSocket);
        }
        if (webSocket) {
            deadline.cancel();
        }
        var _ = context.write(message, promise);
    }

    private void timeOut() {
        if (received) {
            end(HttpResponseStatus.REQUEST_TIMEOUT, limits.requestTimeMessage());
        } else {
            var _ = channel.close();
        }
    }

    /** A client that has had an answer expects its connection to close at some time, and would misread another answer. */
    private void end(HttpResponseStatus status, String why) {
        ChannelHandlerContext context = channel.pipeline().context(beforeCodec);
        if (!answered && context != null) {
            var _ = context.writeAndFlush(Unpooled.copiedBuffer(refusal(status, why), StandardCharsets.US_ASCII));
        }
        var _ = channel.close();
    }
}
