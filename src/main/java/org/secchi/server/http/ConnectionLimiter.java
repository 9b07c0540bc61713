package org.secchi.server.http;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.websocketx.extensions.compression.WebSocketServerCompressionHandler;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import org.secchi.server.access.Access;
import org.secchi.server.access.Quota;

/** Limits the number of HTTP connections, and keeps Netty from compressing the video socket. */
@Singleton
final class ConnectionLimiter
        implements BeanCreatedEventListener<NettyServerCustomizer.Registry>, NettyServerCustomizer {
    private final Quota quota;

    ConnectionLimiter(Access access) {
        quota = new Quota(access.limits().connections());
    }

    @Override
    public NettyServerCustomizer.Registry onCreated(BeanCreatedEvent<NettyServerCustomizer.Registry> event) {
        event.getBean().register(this);
        return event.getBean();
    }

    @Override
    public NettyServerCustomizer specializeForChannel(Channel channel, ChannelRole role) {
        if (role != ChannelRole.CONNECTION) {
            return this;
        }
        quota.tryAcquire()
                .ifPresentOrElse(
                        release -> {
                            var _ = channel.closeFuture().addListener(_ -> release.run());
                        },
                        () -> reject(channel));
        return new NettyServerCustomizer() {
            @Override
            public void onStreamPipelineBuilt() {
                if (channel.pipeline().get(WebSocketServerCompressionHandler.class) != null) {
                    channel.pipeline().remove(WebSocketServerCompressionHandler.class);
                }
            }
        };
    }

    private void reject(Channel channel) {
        String answer =
                "HTTP/1.1 503 Service Unavailable\r\nContent-Type: application/json\r\nConnection: close\r\n\r\n{\"error\":\"all "
                        + quota.total() + " connections are taken\"}";
        var _ = channel.writeAndFlush(Unpooled.copiedBuffer(answer, StandardCharsets.US_ASCII))
                .addListener(ChannelFutureListener.CLOSE);
    }
}
