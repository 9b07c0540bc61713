package org.secchi.server.camera;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.live.StreamClock;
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

/** One camera with its feeds, recording and pushes. It shares no thread with another camera, so its faults reach no other. */
public final class LiveStream {
    private final StreamSettings settings;
    private final Quota viewerQuota;
    private final AtomicReference<Settings> picture;
    private final AtomicInteger viewers = new AtomicInteger();
    private final SignalMonitor signal;
    private final EnhancedFeed enhancedFeed;
    private final RawFeed raw;
    private final PreviewFeed pair;
    private final PreviewFeed thumbnail;
    private final CameraSupervisor supervisor;
    private final List<SlateTimer> slateTimers;
    private final Recording recording;
    private final List<Pusher> pushers;

    LiveStream(StreamSettings settings, RecordingFolder folder, Quota viewerQuota) {
        this.settings = settings;
        this.viewerQuota = viewerQuota;
        picture = new AtomicReference<>(settings.picture());
        signal = new SignalMonitor(System::nanoTime);
        enhancedFeed = new EnhancedFeed(settings.encoding(), signal);
        raw = new RawFeed(enhancedFeed.hub());
        pair = new PreviewFeed(Feed.PAIR, enhancedFeed.latest());
        thumbnail = new PreviewFeed(Feed.THUMBNAIL, enhancedFeed.latest());
        StreamClock clock = new StreamClock(System.nanoTime());
        supervisor = new CameraSupervisor(settings, this::picture, signal, enhancedFeed, raw, clock);
        LongSupplier slateTime = () -> clock.fill(System.nanoTime());
        slateTimers = List.of(
                new SlateTimer(signal, settings.stallTimeout(), () -> enhancedFeed.sendSlate(slateTime)),
                new SlateTimer(signal, settings.stallTimeout(), () -> raw.sendSlate(slateTime)));
        recording = new Recording(() -> settings.recorded().stream()
                .map(feed -> new Recorder(name(), feed, settings.segment(), hub(feed), hub(Feed.ENHANCED), folder))
                .toList());
        pushers = settings.pushes().stream()
                .map(url -> new Pusher(name(), url, hub(Feed.ENHANCED)))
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

    /** Counts one more viewer against the service's limit, until the result is run. It is empty if the limit is reached. */
    public Optional<Runnable> admitViewer() {
        return viewerQuota.tryAcquire();
    }

    /** A viewer that falls further behind than the backlog resumes at the next keyframe. */
    public Subscription subscribeViewer(Feed feed, Duration backlog) {
        viewers.incrementAndGet();
        return hub(feed).subscribe(backlog, viewers::decrementAndGet);
    }

    /** The listener is called for each frame on the encoder's thread, so it must be quick. Running the result removes it. */
    public Runnable addTelemetryListener(Consumer<Telemetry> listener) {
        return enhancedFeed.addTelemetryListener(listener);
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

    /** Has the camera and the pushes, where they wait to reconnect, do so now. What is connected stays so. */
    public void tryAgain() {
        supervisor.tryAgain();
        pushers.forEach(Pusher::tryAgain);
    }

    /** The settings that the stream started with. */
    public StreamSettings settings() {
        return settings;
    }

    public Recording recording() {
        return recording;
    }

    public StreamStatus status() {
        SignalStatus signalStatus = signal.status();
        FrameRateMeter rateMeter = enhancedFeed.rateMeter();
        return new StreamStatus(
                name(),
                signalStatus,
                supervisor.cameraSize().orElse(null),
                signalStatus.state() == SignalState.LIVE ? rateMeter.framesPerSecond() : 0,
                rateMeter.latencyMs(),
                rateMeter.total(),
                enhancedFeed.dropped(),
                supervisor.faults(),
                supervisor.eased(),
                viewers.get(),
                picture(),
                recording.status(),
                pushers.stream().map(Pusher::status).toList());
    }

    /** All its threads except those of the recording. */
    List<WorkerThread> workers() {
        return Stream.of(
                        supervisor.workers(),
                        slateTimers.stream().map(SlateTimer::worker).toList(),
                        List.of(pair.worker(), thumbnail.worker()),
                        pushers.stream().map(Pusher::worker).toList())
                .flatMap(List::stream)
                .toList();
    }

    /** Call it only once all workers have ended. */
    void close() {
        raw.close();
        enhancedFeed.close();
    }
}
