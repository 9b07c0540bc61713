package org.secchi.server.camera;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.detect.Detector;
import org.secchi.enhance.Enhancer;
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
import org.secchi.server.fanout.WorkerThread;

/** Runs a camera through the pipeline for as long as the service lives, and stands in for it while it is away. */
final class CameraSupervisor {
    private static final Duration RETRY = Duration.ofMillis(400);

    /** Cameras lock an account after a few wrong passwords in quick succession. */
    private static final Duration RETRY_AFTER_REFUSAL = Duration.ofSeconds(10);

    private static final Duration TICK = Duration.ofSeconds(1).dividedBy(NoSignalSlate.RATE.numerator());

    /** A camera that was joined between keyframes may take this long to send the next. */
    private static final Duration FIRST_PICTURE = Duration.ofSeconds(15);

    private final StreamSettings settings;
    private final SignalMonitor signal;
    private final EnhancedFeed enhancedFeed;
    private final RawFeed raw;
    private final Consumer<String> log;
    private final StreamClock clock = new StreamClock(System.nanoTime());
    private final Enhancer enhancer;
    private final @Nullable Detector detector;
    private final Governor governor;
    private final AtomicLong faults = new AtomicLong();
    private final WorkerThread capture = new WorkerThread("capture", this::reconnectUntilStopped);
    private final WorkerThread watch = new WorkerThread("watch", this::watch);
    private volatile @Nullable CameraSource source;
    private volatile @Nullable Size cameraSize;

    CameraSupervisor(
            StreamSettings settings,
            Supplier<Settings> picture,
            SignalMonitor signal,
            EnhancedFeed enhancedFeed,
            RawFeed raw,
            Consumer<String> log) {
        this.settings = settings;
        this.signal = signal;
        this.enhancedFeed = enhancedFeed;
        this.raw = raw;
        this.log = log;
        governor = new Governor();
        detector = settings.detection() == null ? null : new Detector(settings.detection());
        enhancer = new Enhancer(() -> inOutputPixels(picture.get()));
    }

    private void reconnectUntilStopped() {
        try (Camera camera = new Camera(settings.source(), settings.udp(), enhancedFeed.demands(), clock, raw)) {
            Duration wait = Duration.ZERO;
            while (capture.sleep(wait)) {
                long began = System.nanoTime();
                boolean refused = attempt(camera);
                wait = (refused && settings.source() instanceof Address.Url ? RETRY_AFTER_REFUSAL : RETRY)
                        .minusNanos(System.nanoTime() - began);
            }
        }
    }

    /** Returns whether it ended in a failure that waiting will not cure. */
    private boolean attempt(Camera camera) {
        try (CameraSource connection = camera.connect(capture)) {
            source = connection;
            enhancedFeed.connect(connection::info);
            new Pipeline(connection, enhancer, enhancedFeed, _ -> {}, capture)
                    .survivingFaults(this::count)
                    .governedBy(governor)
                    .detecting(detector)
                    .run(Pipeline.usefulWorkers());
            lose(
                    connection.delivered() == 0
                            ? "no picture of " + settings.source() + " can be decoded"
                            : String.format(
                                    Locale.ROOT,
                                    "%s has sent no picture for %.1f s",
                                    settings.source(),
                                    settings.stallTimeout().toMillis() / 1e3),
                    false);
            return false;
        } catch (RuntimeException | Error e) {
            boolean lasting = e instanceof SecchiException failure && failure.isLasting();
            lose(WorkerThread.explain(e), lasting);
            return lasting;
        } finally {
            source = null;
            raw.disconnected();
        }
    }

    private void lose(String cause, boolean lasting) {
        if (!capture.getAsBoolean()) {
            signal.lost(cause, lasting);
        }
    }

    private void count(RuntimeException fault) {
        // A fault may come back with every frame, so only the 1st, 2nd, 4th and so on are logged.
        long count = faults.incrementAndGet();
        if (Long.bitCount(count) == 1) {
            log.accept("a frame went out untouched (" + count + " so far), since its enhancement failed: "
                    + WorkerThread.explain(fault));
        }
    }

    private Settings inOutputPixels(Settings picture) {
        SourceInfo info = Objects.requireNonNull(source).info();
        Size original = info.original();
        Region roi = picture.roi();
        if (!original.equals(cameraSize)
                && roi != null
                && roi.within(original.width(), original.height()).isEmpty()) {
            log.accept("the region " + roi + " lies outside the " + original + " picture, so all of it is used");
        }
        cameraSize = original;
        return roi == null || settings.encoding().size() == null ? picture : picture.withRoi(Regions.scaled(roi, info));
    }

    /** Silence is counted in ticks, so a time in which this process was suspended is not held against the camera. */
    private void watch() {
        Duration silence = Duration.ZERO;
        Duration age = Duration.ZERO;
        long delivered = 0;
        while (watch.sleep(TICK)) {
            CameraSource now = source;
            boolean silent = now != null && now.isWaiting() && now.delivered() == delivered;
            delivered = now == null ? 0 : now.delivered();
            silence = silent ? silence.plus(TICK) : Duration.ZERO;
            if (now != null && silence.compareTo(delivered == 0 ? FIRST_PICTURE : settings.stallTimeout()) >= 0) {
                now.abort();
            }
            age = age.plus(TICK);
            // A camera that is just starting gets a moment, so that its first viewers see its own size from the start.
            if (!signal.isUnknown() || age.compareTo(settings.stallTimeout()) > 0) {
                fill();
            }
        }
    }

    private void fill() {
        try {
            enhancedFeed.fill(() -> clock.fill(System.nanoTime()));
            raw.fill(() -> clock.fill(System.nanoTime()));
        } catch (RuntimeException e) {
            if (!signal.isLive()) {
                signal.lost(WorkerThread.explain(e), false);
            }
        }
    }

    /** The size of the camera's latest picture. */
    Optional<Size> cameraSize() {
        return Optional.ofNullable(cameraSize);
    }

    Governor.Step eased() {
        return governor.step();
    }

    long faults() {
        return faults.get();
    }

    List<WorkerThread> workers() {
        return List.of(capture, watch);
    }
}
