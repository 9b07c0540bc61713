package org.secchi.server.rtsp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.rtsp.RtspEncoder;
import io.netty.handler.codec.rtsp.RtspResponseStatuses;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.secchi.server.access.Access;
import org.secchi.server.access.Quota;
import org.secchi.server.camera.Streams;

/** Listens for RTSP players. */
public final class RtspServer implements AutoCloseable {
    /** With its default size, the socket would buffer seconds of video for a player that has stalled. */
    private static final int SEND_BUFFER = 512 << 10;

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("secchi-rtsp", true), NioIoHandler.newFactory());
    private final Channel listener;

    public RtspServer(InetSocketAddress address, Streams streams, Access access) throws IOException {
        Quota connections = new Quota(access.limits().connections());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        connections
                                .tryAcquire()
                                .ifPresentOrElse(
                                        release -> {
                                            var _ = channel.closeFuture().addListener(_ -> release.run());
                                            serve(channel, streams, access);
                                        },
                                        () -> reject(channel, connections));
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

    static void serve(Channel channel, Streams streams, Access access) {
        channel.pipeline()
                .addLast(new InterleavedDecoder(), new RtspEncoder(), new RtspConnection(streams, access, channel));
    }

    private static void reject(Channel channel, Quota connections) {
        channel.pipeline().addLast(new RtspEncoder());
        RtspException full = new RtspException(
                RtspResponseStatuses.SERVICE_UNAVAILABLE, "All " + connections.total() + " connections are taken.");
        var _ = channel.writeAndFlush(RtspConnection.errorResponse(full)).addListener(ChannelFutureListener.CLOSE);
    }

    public int port() {
        return ((InetSocketAddress) listener.localAddress()).getPort();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
