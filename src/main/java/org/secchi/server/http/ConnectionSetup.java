package org.secchi.server.http;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.websocketx.extensions.compression.WebSocketServerCompressionHandler;
import jakarta.inject.Singleton;
import org.secchi.server.access.Access;
import org.secchi.server.access.ConnectionTable;
import org.secchi.server.access.TlsGate;
import org.secchi.server.access.TlsIdentity;

/** Adds TLS and the limits to each HTTP connection, and keeps Netty from compressing the video socket. */
@Singleton
final class ConnectionSetup implements BeanCreatedEventListener<NettyServerCustomizer.Registry>, NettyServerCustomizer {
    private final Access access;
    private final ConnectionTable connections;

    ConnectionSetup(Access access) {
        this.access = access;
        connections = new ConnectionTable(access.limits().connections());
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
        TlsIdentity tls = access.tls();
        if (tls != null) {
            String refusal =
                    HttpConnection.refusal(HttpResponseStatus.BAD_REQUEST, "this port speaks HTTPS; use https://");
            channel.pipeline().addFirst(new TlsGate(tls, refusal));
        }
        return new NettyServerCustomizer() {
            @Override
            public void onStreamPipelineBuilt() {
                if (channel.pipeline().get(WebSocketServerCompressionHandler.class) != null) {
                    channel.pipeline().remove(WebSocketServerCompressionHandler.class);
                }
                HttpConnection.watch(channel, connections, access.limits());
            }
        };
    }
}
