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
import org.secchi.server.access.Seats;

/** Limits the number of HTTP connections, and keeps Netty from deflating video. */
@Singleton
final class Connections implements BeanCreatedEventListener<NettyServerCustomizer.Registry>, NettyServerCustomizer {
    private final Seats seats;

    Connections(Access access) {
        seats = new Seats(access.limits().connections());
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
        seats.take()
                .ifPresentOrElse(
                        seat -> {
                            var _ = channel.closeFuture().addListener(_ -> seat.run());
                        },
                        () -> turnAway(channel));
        return new NettyServerCustomizer() {
            @Override
            public void onStreamPipelineBuilt() {
                if (channel.pipeline().get(WebSocketServerCompressionHandler.class) != null) {
                    channel.pipeline().remove(WebSocketServerCompressionHandler.class);
                }
            }
        };
    }

    private void turnAway(Channel channel) {
        String answer =
                "HTTP/1.1 503 Service Unavailable\r\nContent-Type: application/json\r\nConnection: close\r\n\r\n{\"error\":\"all "
                        + seats.total() + " connections are taken\"}";
        var _ = channel.writeAndFlush(Unpooled.copiedBuffer(answer, StandardCharsets.US_ASCII))
                .addListener(ChannelFutureListener.CLOSE);
    }
}
