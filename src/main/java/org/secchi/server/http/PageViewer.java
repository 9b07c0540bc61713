package org.secchi.server.http;

import io.micronaut.websocket.WebSocketSession;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.media.mux.Mp4Fragmenter;
import org.secchi.telemetry.TelemetryJson;

/**
 * Sends video to one page. Each binary message is a 32-bit length, a JSON object of that length, and a part of an MP4.
 * The object has {@code codecs} before an initialization segment. Before a frame it has {@code at}, the frame's time in the MP4, {@code
 * made}, when it left the encoder, and its {@code telemetry}.
 */
final class PageViewer implements AutoCloseable {
    private final WebSocketSession session;
    private final Duration sendTimeout;
    private @Nullable Mp4Fragmenter fragmenter;

    PageViewer(WebSocketSession session, Duration sendTimeout) {
        this.session = session;
        this.sendTimeout = sendTimeout;
    }

    /** Converts an instant to the milliseconds in which the page is told the service's clock. */
    static long millis(long nanoTime) {
        return TimeUnit.NANOSECONDS.toMillis(nanoTime);
    }

    void send(StreamPacket packet) {
        if (!(packet.track() instanceof Track.Video track)) {
            return;
        }
        ByteArrayOutputStream video = new ByteArrayOutputStream(packet.size() + 1024);
        Consumer<ByteBuffer> collector = bytes -> {
            byte[] copy = new byte[bytes.remaining()];
            bytes.get(copy);
            video.writeBytes(copy);
        };
        if (fragmenter == null || !fragmenter.track().equals(track)) {
            close();
            fragmenter = new Mp4Fragmenter(track, collector);
            send("{\"codecs\":\"" + fragmenter.codecs() + "\"}", video);
        }
        double at = fragmenter.write(packet, collector);
        send(
                "{\"at\":" + at + ",\"made\":" + millis(packet.made()) + ",\"telemetry\":"
                        + packet.telemetry().map(TelemetryJson::of).orElse("null") + "}",
                video);
    }

    private void send(String json, ByteArrayOutputStream video) {
        byte[] head = json.getBytes(StandardCharsets.UTF_8);
        byte[] message = ByteBuffer.allocate(Integer.BYTES + head.length + video.size())
                .putInt(head.length)
                .put(head)
                .put(video.toByteArray())
                .array();
        video.reset();
        session.sendAsync(message)
                .orTimeout(sendTimeout.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public void close() {
        if (fragmenter != null) {
            fragmenter.close();
        }
        fragmenter = null;
    }
}
