package org.secchi.server.fanout;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.live.Remuxer;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;

/** Sends the enhanced feed to another server, and connects again whenever that fails. */
public final class Pusher {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration BACKLOG = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(100);

    /** The destination is named without its path, which often is a key. */
    public record Report(
            String to, boolean connected, @Nullable String error) {}

    private final Address.Url destination;
    private final PacketHub hub;
    private final Consumer<String> log;
    private final WorkerThread worker = new WorkerThread("push", this::run);
    private volatile Report report;

    public Pusher(Address.Url destination, PacketHub hub, Consumer<String> log) {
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
                String error = WorkerThread.explain(e).replace(destination.toString(), destination.origin());
                if (report.error() == null && !worker.getAsBoolean()) {
                    log.accept(error);
                }
                report = new Report(destination.origin(), false, error);
            }
        } while (worker.sleep(report.error() == null ? POLL : RETRY));
    }

    private void push(Track.Video video) {
        try (Remuxer remuxer = new Remuxer(destination, video, hub.sound(), worker);
                Subscription feed = hub.subscribe(BACKLOG, () -> {})) {
            log.accept("sending to " + destination.origin());
            report = new Report(destination.origin(), true, null);
            while (!worker.getAsBoolean() && !remuxer.lacks(hub.sound())) {
                try (StreamPacket packet = feed.poll(POLL)) {
                    if (packet != null) {
                        remuxer.write(packet);
                    }
                }
            }
            remuxer.finish();
        }
    }

    public Report report() {
        return report;
    }

    public WorkerThread worker() {
        return worker;
    }
}
