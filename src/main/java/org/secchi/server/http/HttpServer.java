package org.secchi.server.http;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.secchi.Webjars;
import org.secchi.server.access.Access;
import org.secchi.server.access.Limits;
import org.secchi.server.camera.Streams;

/** Starts Micronaut with Secchi's own settings, and with none from the environment or the working folder. */
public final class HttpServer implements AutoCloseable {
    /** One thread makes all snapshots, so that a flood of requests cannot take the cores from the cameras. */
    static final String SNAPSHOTS = "snapshots";

    /** With its default size, the socket would buffer seconds of video for a page on a slow link. */
    private static final int SEND_BUFFER = 256 << 10;

    private static final String UPLOT = "classpath:" + Webjars.UPLOT;

    private final ApplicationContext context;
    private final int port;

    public HttpServer(InetSocketAddress address, Streams streams, Access access, int rtspPort) throws IOException {
        context = ApplicationContext.builder()
                .banner(false)
                .deduceEnvironment(false)
                .enableDefaultPropertySources(false)
                .environmentPropertySource(false)
                .properties(properties(address, access.limits()))
                .singletons(
                        streams, access, new RouteContext(streams, access.limits(), access.scheme("rtsp"), rtspPort))
                .start();
        try {
            port = context.getBean(EmbeddedServer.class).start().getPort();
        } catch (RuntimeException e) {
            context.close();
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException reason) {
                    throw reason;
                }
            }
            throw e;
        }
    }

    private static Map<String, Object> properties(InetSocketAddress address, Limits limits) {
        Map<String, Object> properties = new HashMap<>();
        properties.put("micronaut.server.host", address.getAddress().getHostAddress());
        properties.put("micronaut.server.port", address.getPort());
        properties.put("micronaut.server.max-request-size", Limits.REQUEST_BYTES);
        properties.put("micronaut.server.idle-timeout", limits.idle());
        properties.put("micronaut.server.netty.max-header-size", Limits.REQUEST_BYTES);
        properties.put("micronaut.server.netty.compression-threshold", -1);
        properties.put("micronaut.server.netty.child-options.tcp-nodelay", true);
        properties.put("micronaut.server.netty.child-options.so-sndbuf", SEND_BUFFER);
        properties.put("micronaut.netty.event-loops.default.num-threads", 2);
        properties.put("micronaut.netty.event-loops.default.shutdown-quiet-period", Duration.ZERO);
        properties.put("micronaut.netty.event-loops.parent.shutdown-quiet-period", Duration.ZERO);
        properties.put("micronaut.executors." + SNAPSHOTS + ".type", "fixed");
        properties.put("micronaut.executors." + SNAPSHOTS + ".number-of-threads", 1);
        properties.put("micronaut.serde.serialization.inclusion", "ALWAYS");
        properties.put("micronaut.router.static-resources.page.paths", "classpath:page");
        properties.put("micronaut.router.static-resources.uplot.paths", UPLOT);
        properties.put("micronaut.router.static-resources.uplot.mapping", "/uplot/**");
        return properties;
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        context.close();
    }
}
