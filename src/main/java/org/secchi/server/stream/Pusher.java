package org.secchi.server.stream;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.Piece;
import org.secchi.media.Relay;
import org.secchi.media.Track;

/** Sends the enhanced feed to another server, and connects again whenever that fails. */
public final class Pusher {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration BACKLOG = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(100);

    /** The destination is named without its path, which often is a key. */
    public record Report(
            String to, boolean connected, @Nullable String error) {}

    private final Address.Url destination;
    private final Hub hub;
    private final Consumer<String> log;
    private final Worker worker = new Worker("push", this::run);
    private volatile Report report;

    Pusher(Address.Url destination, Hub hub, Consumer<String> log) {
        this.destination = destination;
        this.hub = hub;
        this.log = log;
        report = new Report(destination.origin(), false, null);
    }

    private void run() {
        do {
            try {
                hub.video().ifPresent(this::push);
            } catch (RuntimeException e) {
                String error = Worker.explain(e).replace(destination.toString(), destination.origin());
                if (report.error() == null && !worker.getAsBoolean()) {
                    log.accept(error);
                }
                report = new Report(destination.origin(), false, error);
            }
        } while (worker.rest(report.error() == null ? POLL : RETRY));
    }

    private void push(Track.Video video) {
        try (Relay relay = new Relay(destination, video, hub.sound(), worker);
                Subscription feed = hub.subscribe(BACKLOG, () -> {})) {
            log.accept("sending to " + destination.origin());
            report = new Report(destination.origin(), true, null);
            while (!worker.getAsBoolean() && !relay.lacks(hub.sound())) {
                try (Piece piece = feed.poll(POLL)) {
                    if (piece != null) {
                        relay.write(piece);
                    }
                }
            }
            relay.finish();
        }
    }

    Report report() {
        return report;
    }

    Worker worker() {
        return worker;
    }
}
