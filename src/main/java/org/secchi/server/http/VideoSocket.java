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

/** The page's video. {@link PageViewer} describes what it sends. Any text that the page sends is answered with the time. */
@ServerWebSocket("/api/streams/{name}/video/{view:enhanced|pair|thumbnail}")
final class VideoSocket {

    private static final Duration BACKLOG = Duration.ofMillis(500);

    private final RouteContext api;
    private final Map<String, Subscription> subscriptions = new ConcurrentHashMap<>();

    VideoSocket(RouteContext api) {
        this.api = api;
    }

    @OnOpen
    void open(String name, String view, WebSocketSession session) {
        try {
            LiveStream stream = api.stream(name);
            Runnable seat = api.seat(stream);
            Subscription pieces = stream.watch(Feed.valueOf(view.toUpperCase(Locale.ROOT)), BACKLOG);
            subscriptions.put(session.getId(), pieces);
            Thread.ofPlatform().name("secchi-page-viewer").daemon().start(() -> send(pieces, session, seat));
        } catch (HttpStatusException e) {
            // A page cannot see why a handshake was refused, but it is told why a socket was closed.
            session.close(new CloseReason(
                    CloseReason.TRY_AGAIN_LATER.getCode(),
                    String.valueOf(e.getMessage()).split(";")[0]));
        }
    }

    private void send(Subscription pieces, WebSocketSession session, Runnable seat) {
        try (pieces;
                PageViewer viewer = new PageViewer(session, api.limits().idle())) {
            pieces.forEach(viewer::send);
        } catch (RuntimeException _) {
            // The page has gone or has stopped reading. If it is still there, it connects again.
            session.close(CloseReason.GOING_AWAY);
        } finally {
            subscriptions.remove(session.getId());
            seat.run();
        }
    }

    @OnMessage(maxPayloadLength = 128)
    void tellTheTime(String question, WebSocketSession session) {
        if (session.isWritable()) {
            var _ = session.sendAsync(String.valueOf(PageViewer.millis(System.nanoTime())));
        }
    }

    @OnClose
    void closed(WebSocketSession session) {
        Subscription pieces = subscriptions.get(session.getId());
        if (pieces != null) {
            pieces.close();
        }
    }

    @OnError
    void failed(WebSocketSession session, Throwable cause) {
        session.close(CloseReason.INTERNAL_ERROR);
    }
}
