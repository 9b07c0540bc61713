package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.secchi.cli.command.ServeArguments;
import org.secchi.server.ServiceSettings;
import org.secchi.server.http.HttpServer;
import org.secchi.server.rtsp.RtspServer;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.Ports;
import org.secchi.testing.RtpCamera;

/** A telemetry listener runs on the encoder's thread and under its lock, so one that blocks acts as a hung encoder. */
@Tag("real-time")
class HungEncoderIT {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final CompletableFuture<Void> hung = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    @AfterEach
    void releaseTheEncoder() {
        released.complete(null);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void stallsTheRawFeedTheRoutesAndTheShutdownDoNotWaitForIt() throws IOException {
        CounterClip clip = CounterClip.h264();
        int port = Ports.free();
        ServiceSettings settings = ServeArguments.ofServe(Map.of(), "rov=rtp://127.0.0.1:" + port, "--method=none");
        try (Streams streams = new Streams(settings.cameras(), settings.storage(), 4);
                RtspServer rtsp = new RtspServer(ANY_PORT, streams, settings.access());
                HttpServer http = new HttpServer(ANY_PORT, streams, settings.access(), rtsp.port())) {
            ApiClient api = new ApiClient(http.port(), "");
            streams.start();
            try (RtpCamera _ = new RtpCamera(clip, 0, 1, port)) {
                api.awaitState("rov", "live");
                var _ = streams.all().getFirst().addTelemetryListener(_ -> {
                    hung.complete(null);
                    released.join();
                });
                Await.until("the encoder hangs", hung::isDone);
                try (CounterPlayer raw = CounterPlayer.overTcp(api.rtsp("rov/raw"))) {
                    // These are more than the cache and the pipeline hold, so the pipeline is full afterwards.
                    raw.awaitPictures(45);
                }
                assertThat(api.number("rov", "stalls")).isZero();
            }

            api.awaitState("rov", "stalled");
            assertThat(api.status("rov", "error").toString()).contains("has sent no picture");
            assertThat(api.text("/metrics")).contains("secchi_stalls_total{stream=\"rov\"} 1");
            assertThat(api.bytes("/api/streams/rov/snapshot.jpg")).isNotEmpty();
            assertThat(api.send("PATCH", "/api/streams/rov/settings", "{\"strength\":0.5}")
                            .statusCode())
                    .isEqualTo(200);
            try (CounterPlayer raw = CounterPlayer.overTcp(api.rtsp("rov/raw")).awaitSlate();
                    RtpCamera _ = new RtpCamera(clip, 0, 2, port)) {
                raw.awaitPictures(10);
            }
        }
    }
}
