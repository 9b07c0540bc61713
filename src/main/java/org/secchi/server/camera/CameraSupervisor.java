package org.secchi.server.camera;

import static org.secchi.enhance.settings.SettingTable.PALETTE;
import static org.secchi.enhance.settings.SettingTable.ROI;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.enhance.palette.Palette;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;
import org.secchi.media.Address;
import org.secchi.media.Size;
import org.secchi.media.SourceInfo;
import org.secchi.media.live.Camera;
import org.secchi.media.live.CameraSource;
import org.secchi.media.live.StreamClock;
import org.secchi.pipeline.Governor;
import org.secchi.pipeline.Pipeline;
import org.secchi.pipeline.Regions;
import org.secchi.pipeline.stage.Chain;
import org.secchi.server.fanout.LoginLimit;
import org.secchi.server.fanout.WorkerThread;

/** Runs one pipeline for each connection to a camera, and reconnects for as long as the service lives. */
final class CameraSupervisor {
    private static final Duration RETRY = Duration.ofMillis(400);

    /** A network camera whose fault only a change of its settings can cure is spared the quick retries. */
    private static final Duration RETRY_AFTER_REFUSAL = Duration.ofSeconds(10);

    private final StreamSettings settings;
    private final SignalMonitor signal;
    private final EnhancedFeed enhancedFeed;
    private final RawFeed raw;
    private final StreamClock clock;
    private final StallWatchdog watchdog;
    private final Chain chain;
    private final Supplier<Palette> palette;
    private final Governor governor;
    private final LoginLimit login;
    private final AtomicLong faults = new AtomicLong();
    private final WorkerThread capture = new WorkerThread("capture", this::reconnectUntilStopped);
    private volatile @Nullable CameraSource source;
    private volatile @Nullable Size cameraSize;

    CameraSupervisor(
            StreamSettings settings,
            Supplier<Settings> picture,
            SignalMonitor signal,
            EnhancedFeed enhancedFeed,
            RawFeed raw,
            StreamClock clock) {
        this.settings = settings;
        this.signal = signal;
        this.enhancedFeed = enhancedFeed;
        this.raw = raw;
        this.clock = clock;
        watchdog = new StallWatchdog(settings.stallTimeout());
        login = new LoginLimit(settings.name());
        governor = new Governor();
        palette = () -> picture.get().get(PALETTE);
        chain = Chain.live(settings.picture(), () -> inOutputPixels(picture.get()), this::countFault);
    }

    private void reconnectUntilStopped() {
        try (Camera camera =
                new Camera(settings.source(), settings.transport(), enhancedFeed.requirements(), clock, raw)) {
            Duration wait = Duration.ZERO;
            while (login.awaitNextAttempt(capture, wait)) {
                long began = System.nanoTime();
                boolean permanent = attempt(camera);
                wait = reconnectDelay(settings.source(), permanent, Duration.ofNanos(System.nanoTime() - began));
            }
        }
    }

    /** Attempts are spaced from start to start, so a connection that has lasted is made again at once. */
    static Duration reconnectDelay(Address source, boolean permanentFailure, Duration attemptLength) {
        Duration spacing = permanentFailure && source instanceof Address.Url ? RETRY_AFTER_REFUSAL : RETRY;
        return attemptLength.compareTo(spacing) < 0 ? spacing.minus(attemptLength) : Duration.ZERO;
    }

    /** Connects once, and runs until the connection ends. Returns whether it ended in a failure that waiting will not cure. */
    private boolean attempt(Camera camera) {
        try (CameraSource connection = camera.connect(capture::isStopping);
                StallWatchdog.Watch _ = watchdog.watch(new CurrentConnection(connection))) {
            source = connection;
            login.accepted();
            enhancedFeed.connect(connection::info);
            new Pipeline(connection, chain, enhancedFeed, _ -> {}, capture::isStopping)
                    .governedBy(governor)
                    .withOutputFor(palette)
                    .run(Pipeline.usefulWorkers());
            markLost(describeSilence(connection), false);
            return false;
        } catch (RuntimeException | Error e) {
            boolean permanent = e instanceof SecchiException failure && failure.isPermanent();
            markLost(WorkerThread.explain(e) + login.failed(e), permanent);
            return permanent;
        } finally {
            source = null;
            raw.signalLost();
        }
    }

    private String describeSilence(CameraSource connection) {
        return connection.delivered() == 0
                ? "no picture of " + settings.source() + " can be decoded"
                : String.format(
                        Locale.ROOT,
                        "%s has sent no picture for %.1f s",
                        settings.source(),
                        settings.stallTimeout().toMillis() / 1e3);
    }

    private void markLost(String cause, boolean permanent) {
        if (!capture.isStopping()) {
            signal.lost(cause, permanent);
        }
    }

    private void countFault(RuntimeException fault) {
        // A fault may recur with every frame, so only the 1st, 2nd, 4th and so on are logged.
        long count = faults.incrementAndGet();
        if (Long.bitCount(count) == 1) {
            Log.info("a frame went out untouched (" + count + " so far), since its enhancement failed: "
                    + WorkerThread.explain(fault));
        }
    }

    private Settings inOutputPixels(Settings picture) {
        SourceInfo info = Objects.requireNonNull(source).info();
        Size original = info.original();
        Region roi = picture.get(ROI).orElse(null);
        if (!original.equals(cameraSize)
                && roi != null
                && roi.within(original.width(), original.height()).isEmpty()) {
            Log.info("the region " + roi + " lies outside the " + original + " picture, so all of it is used");
        }
        cameraSize = original;
        return roi == null || settings.encoding().size() == null
                ? picture
                : picture.with(ROI, Optional.of(Regions.scaled(roi, info)));
    }

    /** The size of the camera's latest picture. */
    Optional<Size> cameraSize() {
        return Optional.ofNullable(cameraSize);
    }

    /** Ends the wait for the next attempt to connect, if there is one. */
    void tryAgain() {
        login.askAgain();
    }

    Governor.Economy eased() {
        return governor.economy();
    }

    long faults() {
        return faults.get();
    }

    List<WorkerThread> workers() {
        return List.of(capture, watchdog.worker());
    }

    private final class CurrentConnection implements StallWatchdog.WatchedConnection {
        private final CameraSource connection;

        CurrentConnection(CameraSource connection) {
            this.connection = connection;
        }

        @Override
        public long packets() {
            return raw.videoPackets();
        }

        @Override
        public long frames() {
            return connection.delivered();
        }

        @Override
        public boolean isWaiting() {
            return connection.isWaiting();
        }

        @Override
        public void abort() {
            connection.abort();
        }

        @Override
        public void reportLoss() {
            markLost(describeSilence(connection), false);
            raw.signalLost();
        }
    }
}
