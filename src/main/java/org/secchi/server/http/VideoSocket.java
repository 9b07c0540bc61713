package org.secchi.server.http;

import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.websocket.CloseReason;
import io.micronaut.websocket.WebSocketSession;
import io.micronaut.websocket.annotation.OnClose;
import io.micronaut.websocket.annotation.OnError;
import io.micronaut.websocket.annotation.OnMessage;
import io.micronaut.websocket.annotation.OnOpen;
import io.micronaut.websocket.annotation.ServerWebSocket;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.secchi.server.camera.LiveStream;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.Subscription;

/** The WebSocket that carries the page's video. {@link PageViewer} describes what it sends. Any text that the page sends is answered with the time. */
@ServerWebSocket("/api/streams/{name}/video/{view:enhanced|pair|thumbnail}")
final class VideoSocket {
    private static final Duration BACKLOG = Duration.ofMillis(500);

    private final RouteContext context;
    private final Map<String, Subscription> subscriptions = new ConcurrentHashMap<>();

    VideoSocket(RouteContext context) {
        this.context = context;
    }

    @OnOpen
    void open(String name, String view, WebSocketSession session) {
        try {
            LiveStream stream = context.stream(name);
            Runnable releaseViewer = context.admitViewer(stream);
            Subscription packets = stream.subscribeViewer(Feed.valueOf(view.toUpperCase(Locale.ROOT)), BACKLOG);
            subscriptions.put(session.getId(), packets);
            Thread.ofPlatform().name("secchi-page-viewer").daemon().start(() -> send(packets, session, releaseViewer));
        } catch (HttpStatusException e) {
            // A page cannot see why a handshake was refused, but it is told why a socket was closed.
            session.close(new CloseReason(
                    CloseReason.TRY_AGAIN_LATER.getCode(),
                    String.valueOf(e.getMessage()).split(";")[0]));
        }
    }

    private void send(Subscription packets, WebSocketSession session, Runnable releaseViewer) {
        try (packets;
                PageViewer viewer = new PageViewer(session, context.limits().idle())) {
            packets.forEach(viewer::send);
        } catch (RuntimeException _) {
            // The page has gone or has stopped reading. If it is still there, it reconnects.
            session.close(CloseReason.GOING_AWAY);
        } finally {
            subscriptions.remove(session.getId());
            releaseViewer.run();
        }
    }

    @OnMessage(maxPayloadLength = 128)
    void replyWithTime(String message, WebSocketSession session) {
        if (session.isWritable()) {
            var _ = session.sendAsync(String.valueOf(PageViewer.millis(System.nanoTime())));
        }
    }

    @OnClose
    void closed(WebSocketSession session) {
        Subscription packets = subscriptions.get(session.getId());
        if (packets != null) {
            packets.close();
        }
    }

    @OnError
    void failed(WebSocketSession session, Throwable cause) {
        session.close(CloseReason.INTERNAL_ERROR);
    }
}
