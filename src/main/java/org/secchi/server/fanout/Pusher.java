package org.secchi.server.fanout;

import java.time.Duration;
import org.secchi.Log;
import org.secchi.media.Address;
import org.secchi.media.live.Remuxer;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;

/** Sends the enhanced feed to another server, and reconnects whenever that fails. */
public final class Pusher {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration BACKLOG = Duration.ofSeconds(2);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final Address.Url destination;
    private final PacketHub hub;
    private final WorkerThread worker = new WorkerThread("push", this::run);
    private final LoginLimit login;
    private volatile PushStatus status;

    public Pusher(String stream, Address.Url destination, PacketHub hub) {
        login = new LoginLimit(stream);
        this.destination = destination;
        this.hub = hub;
        status = new PushStatus(destination.origin(), false, null);
    }

    private void run() {
        do {
            try {
                hub.video().ifPresent(this::push);
            } catch (RuntimeException e) {
                String error = WorkerThread.explain(e).replace(destination.toString(), destination.origin());
                if (status.error() == null && !worker.isStopping()) {
                    Log.info(error);
                }
                status = new PushStatus(destination.origin(), false, error + login.failed(e));
            }
        } while (login.awaitNextAttempt(worker, status.error() == null ? POLL_INTERVAL : RETRY));
    }

    private void push(Track.Video video) {
        try (Remuxer remuxer = Remuxer.connect(destination, video, hub.sound(), worker::isStopping);
                Subscription feed = hub.subscribe(BACKLOG, () -> {})) {
            login.accepted();
            Log.info("sending to " + destination.origin());
            status = new PushStatus(destination.origin(), true, null);
            while (!worker.isStopping() && !remuxer.lacks(hub.sound())) {
                try (StreamPacket packet = feed.poll(POLL_INTERVAL)) {
                    if (packet != null) {
                        remuxer.write(packet);
                    }
                }
            }
            remuxer.finish();
        }
    }

    /** Ends the wait for the next attempt to connect, if there is one. */
    public void tryAgain() {
        login.askAgain();
    }

    public PushStatus status() {
        return status;
    }

    public WorkerThread worker() {
        return worker;
    }
}
