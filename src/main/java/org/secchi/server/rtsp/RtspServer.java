package org.secchi.server.rtsp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.rtsp.RtspEncoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.secchi.server.access.Access;
import org.secchi.server.access.ConnectionTable;
import org.secchi.server.access.TlsGate;
import org.secchi.server.access.TlsIdentity;
import org.secchi.server.camera.Streams;

/** Listens for RTSP players. */
public final class RtspServer implements AutoCloseable {
    /** With its default size, the socket would buffer seconds of video for a player that has stalled. */
    private static final int SEND_BUFFER = 512 << 10;

    /** Players show the phrase, and not a body. */
    private static final String USE_RTSPS = "RTSP/1.0 400 This port speaks RTSPS\r\nCSeq: 1\r\n\r\n";

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("secchi-rtsp", true), NioIoHandler.newFactory());
    private final Channel listener;

    public RtspServer(InetSocketAddress address, Streams streams, Access access) throws IOException {
        ConnectionTable connections = new ConnectionTable(access.limits().connections());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        serve(
                                channel,
                                ((InetSocketAddress) channel.remoteAddress()).getAddress(),
                                streams,
                                access,
                                connections);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        listener = bound.channel();
        if (!bound.isSuccess()) {
            close();
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
    }

    static void serve(
            Channel channel, InetAddress player, Streams streams, Access access, ConnectionTable connections) {
        TlsIdentity tls = access.tls();
        if (tls != null) {
            channel.pipeline().addLast(new TlsGate(tls, USE_RTSPS));
        }
        RtspConnection connection = new RtspConnection(streams, access, channel, player, connections);
        channel.pipeline().addLast(connection.newDecoder(), new RtspEncoder(), connection);
    }

    public int port() {
        return ((InetSocketAddress) listener.localAddress()).getPort();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
