package org.secchi.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.secchi.SecchiException;
import org.secchi.kernel.WarmUp;
import org.secchi.server.camera.Streams;
import org.secchi.server.http.HttpServer;
import org.secchi.server.rtsp.RtspServer;

/** The running service: its streams and its two servers. */
public final class Service implements AutoCloseable {
    private final Streams streams;
    private final RtspServer rtsp;
    private final HttpServer http;
    private final HeapTrimmer heap = new HeapTrimmer();

    /**
     * Returns once both ports answer. It does not wait for any camera.
     *
     * @param beforeCameras runs at the last moment at which the process could end with nothing to complete
     */
    public Service(ServiceSettings settings, Runnable beforeCameras) {
        CompletableFuture<Void> kernels = WarmUp.start();
        streams = new Streams(
                settings.cameras(),
                settings.storage(),
                settings.access().limits().viewers());
        InetSocketAddress rtspAddress = new InetSocketAddress(settings.bind(), settings.rtspPort());
        InetSocketAddress httpAddress = new InetSocketAddress(settings.bind(), settings.httpPort());
        try {
            rtsp = new RtspServer(rtspAddress, streams, settings.access());
        } catch (IOException e) {
            throw cannotListen(rtspAddress, "--rtsp-port", e);
        }
        try {
            http = new HttpServer(httpAddress, streams, settings.access(), rtsp.port());
        } catch (IOException e) {
            rtsp.close();
            throw cannotListen(httpAddress, "--http-port", e);
        }
        kernels.join();
        beforeCameras.run();
        heap.worker().start();
        streams.start();
    }

    private static SecchiException cannotListen(InetSocketAddress address, String flag, IOException cause) {
        return new SecchiException("cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                + cause.getMessage() + "; choose another " + flag + " or --bind");
    }

    public int httpPort() {
        return http.port();
    }

    public int rtspPort() {
        return rtsp.port();
    }

    @Override
    public void close() {
        heap.worker().stop();
        streams.close();
        rtsp.close();
        http.close();
    }
}
