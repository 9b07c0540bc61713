package org.secchi.server.camera;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.secchi.enhance.settings.Settings;
import org.secchi.server.access.Quota;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.server.fanout.Pusher;
import org.secchi.server.fanout.Subscription;
import org.secchi.server.fanout.WorkerThread;
import org.secchi.server.record.Recorder;
import org.secchi.server.record.Recording;
import org.secchi.server.record.RecordingFolder;
import org.secchi.telemetry.Telemetry;

/** One camera with all that is made of it. Its threads are its own, so its faults reach no other. */
public final class LiveStream {
    private final StreamSettings settings;
    private final Quota quota;
    private final AtomicReference<Settings> picture;
    private final AtomicInteger viewers = new AtomicInteger();
    private final SignalMonitor signal;
    private final EnhancedFeed enhancedFeed;
    private final RawFeed raw;
    private final PreviewFeed pair;
    private final PreviewFeed thumbnail;
    private final CameraSupervisor supervisor;
    private final Recording recording;
    private final List<Pusher> pushers;

    LiveStream(StreamSettings settings, RecordingFolder folder, Quota quota, Consumer<String> log) {
        this.settings = settings;
        this.quota = quota;
        picture = new AtomicReference<>(settings.picture());
        signal = new SignalMonitor(log);
        enhancedFeed = new EnhancedFeed(settings.encoding(), signal);
        raw = new RawFeed(enhancedFeed.hub());
        pair = new PreviewFeed(Feed.PAIR, enhancedFeed.latest(), log);
        thumbnail = new PreviewFeed(Feed.THUMBNAIL, enhancedFeed.latest(), log);
        supervisor = new CameraSupervisor(settings, this::picture, signal, enhancedFeed, raw, log);
        recording = new Recording(
                () -> settings.recorded().stream()
                        .map(feed -> new Recorder(settings, feed, hub(feed), hub(Feed.ENHANCED), folder, log))
                        .toList(),
                log);
        pushers = settings.pushes().stream()
                .map(url -> new Pusher(url, hub(Feed.ENHANCED), log))
                .toList();
    }

    public String name() {
        return settings.name();
    }

    public PacketHub hub(Feed feed) {
        return switch (feed) {
            case ENHANCED -> enhancedFeed.hub();
            case RAW -> raw.hub();
            case PAIR -> pair.hub();
            case THUMBNAIL -> thumbnail.hub();
        };
    }

    /** A place for one more viewer, which running the result gives back. Nothing if the service is full. */
    public Optional<Runnable> admit() {
        return quota.take();
    }

    /** A viewer that falls further behind than the backlog goes on from the next keyframe. */
    public Subscription watch(Feed feed, Duration backlog) {
        viewers.incrementAndGet();
        return hub(feed).subscribe(backlog, viewers::decrementAndGet);
    }

    /** The listener hears of each frame, and must be quick. Running the result removes it. */
    public Runnable listen(Consumer<Telemetry> listener) {
        return enhancedFeed.listen(listener);
    }

    /** The latest frame, which the caller closes. */
    public Optional<FramePair> latestFrames() {
        return enhancedFeed.latest().get();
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

    public StreamStatus report() {
        SignalMonitor.Report state = signal.report();
        FrameRateMeter rateMeter = enhancedFeed.pace();
        return new StreamStatus(
                name(),
                state,
                supervisor.cameraSize().orElse(null),
                state.state() == SignalMonitor.State.LIVE ? rateMeter.framesPerSecond() : 0,
                rateMeter.latencyMs(),
                rateMeter.total(),
                enhancedFeed.dropped(),
                supervisor.faults(),
                supervisor.eased(),
                viewers.get(),
                picture(),
                recording.report(),
                pushers.stream().map(Pusher::report).toList());
    }

    /** All its threads but those of the recording. */
    List<WorkerThread> workers() {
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
        enhancedFeed.close();
    }
}
