package org.secchi.server.stream;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.secchi.enhance.Settings;
import org.secchi.server.access.Seats;
import org.secchi.telemetry.Telemetry;

/** One camera with all that is made of it. Its threads are its own, so its faults reach no other. */
public final class LiveStream {
    private final StreamSettings settings;
    private final Seats seats;
    private final AtomicReference<Settings> picture;
    private final AtomicInteger viewers = new AtomicInteger();
    private final Signal signal;
    private final Broadcast broadcast;
    private final RawFeed raw;
    private final PageFeed pair;
    private final PageFeed thumbnail;
    private final Supervisor supervisor;
    private final Recording recording;
    private final List<Pusher> pushers;

    LiveStream(StreamSettings settings, Archive archive, Seats seats, Consumer<String> log) {
        this.settings = settings;
        this.seats = seats;
        picture = new AtomicReference<>(settings.picture());
        signal = new Signal(log);
        broadcast = new Broadcast(settings.encoding(), signal);
        raw = new RawFeed(broadcast.hub());
        pair = new PageFeed(Feed.PAIR, broadcast.latest(), log);
        thumbnail = new PageFeed(Feed.THUMBNAIL, broadcast.latest(), log);
        supervisor = new Supervisor(settings, this::picture, signal, broadcast, raw, log);
        recording = new Recording(
                () -> settings.recorded().stream()
                        .map(feed -> new Recorder(settings, feed, hub(feed), hub(Feed.ENHANCED), archive, log))
                        .toList(),
                log);
        pushers = settings.pushes().stream()
                .map(url -> new Pusher(url, hub(Feed.ENHANCED), log))
                .toList();
    }

    public String name() {
        return settings.name();
    }

    public Hub hub(Feed feed) {
        return switch (feed) {
            case ENHANCED -> broadcast.hub();
            case RAW -> raw.hub();
            case PAIR -> pair.hub();
            case THUMBNAIL -> thumbnail.hub();
        };
    }

    /** A place for one more viewer, which running the result gives back. Nothing if the service is full. */
    public Optional<Runnable> admit() {
        return seats.take();
    }

    /** A viewer that falls further behind than the backlog goes on from the next keyframe. */
    public Subscription watch(Feed feed, Duration backlog) {
        viewers.incrementAndGet();
        return hub(feed).subscribe(backlog, viewers::decrementAndGet);
    }

    /** The listener hears of each frame, and must be quick. Running the result removes it. */
    public Runnable listen(Consumer<Telemetry> listener) {
        return broadcast.listen(listener);
    }

    /** The latest frame, which the caller closes. */
    public Optional<Shot> shot() {
        return broadcast.latest().get();
    }

    private Settings picture() {
        return Objects.requireNonNull(picture.get());
    }

    /** Changes the picture settings from the next frame on. If the change throws, they stay as they were. */
    public void adjust(UnaryOperator<Settings> change) {
        picture.updateAndGet(change);
    }

    /** The settings that the stream started with. */
    public StreamSettings settings() {
        return settings;
    }

    public Recording recording() {
        return recording;
    }

    public StreamReport report() {
        Signal.Report state = signal.report();
        Pace pace = broadcast.pace();
        return new StreamReport(
                name(),
                state,
                supervisor.cameraSize().orElse(null),
                state.state() == Signal.State.LIVE ? pace.framesPerSecond() : 0,
                pace.latencyMs(),
                pace.total(),
                broadcast.dropped(),
                supervisor.faults(),
                supervisor.eased(),
                viewers.get(),
                picture(),
                recording.report(),
                pushers.stream().map(Pusher::report).toList());
    }

    /** All its threads but those of the recording. */
    List<Worker> workers() {
        return Stream.of(
                        supervisor.workers(),
                        List.of(pair.worker(), thumbnail.worker()),
                        pushers.stream().map(Pusher::worker).toList())
                .flatMap(List::stream)
                .toList();
    }

    /** Call it only once all workers have ended. */
    void free() {
        raw.close();
        broadcast.close();
    }
}
