package org.secchi.media.live;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.Demuxer;

/**
 * Calls a camera on two lines. The first waits long, as a slow camera needs. While it hangs, as it does when the camera
 * has no power, the second calls again every second or so, which notices the camera's return at once.
 */
final class CameraConnector {
    private static final Duration BRIEF = Duration.ofMillis(1200);
    private static final Duration PAUSE = Duration.ofMillis(200);

    private enum Line {
        NEITHER,
        PATIENT,
        QUICK
    }

    private final Address address;
    private final boolean udp;
    private final BooleanSupplier stopped;
    private final AtomicReference<Line> settled = new AtomicReference<>(Line.NEITHER);
    private final CountDownLatch patientIsDone = new CountDownLatch(1);
    private final CompletableFuture<Demuxer> quickResult = new CompletableFuture<>();

    private CameraConnector(Address address, boolean udp, BooleanSupplier stopped) {
        this.address = address;
        this.udp = udp;
        this.stopped = stopped;
    }

    static Demuxer call(Address address, boolean udp, BooleanSupplier stopped) {
        return new CameraConnector(address, udp, stopped).call();
    }

    private Demuxer call() {
        Thread.ofPlatform().name("secchi-redial").daemon().start(this::redial);
        try {
            Demuxer answered = dial(Line.PATIENT, ConnectOptions.USUAL.limit());
            if (settled.get() == Line.PATIENT) {
                return answered;
            }
            answered.close();
        } catch (RuntimeException e) {
            if (claim(Line.PATIENT)) {
                throw e;
            }
        } finally {
            patientIsDone.countDown();
        }
        try {
            return quickResult.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void redial() {
        for (Duration wait = BRIEF; isWantedAfter(wait); wait = PAUSE) {
            try {
                Demuxer answered = dial(Line.QUICK, BRIEF);
                if (settled.get() == Line.QUICK) {
                    quickResult.complete(answered);
                } else {
                    answered.close();
                }
            } catch (RuntimeException | Error e) {
                if (settled.get() == Line.QUICK) {
                    quickResult.completeExceptionally(e);
                }
                if (e instanceof SecchiException failure && failure.isLasting()) {
                    return;
                }
            }
        }
    }

    private boolean isWantedAfter(Duration wait) {
        try {
            return !patientIsDone.await(wait.toMillis(), TimeUnit.MILLISECONDS) && settled.get() == Line.NEITHER;
        } catch (InterruptedException _) {
            return false;
        }
    }

    private Demuxer dial(Line line, Duration limit) {
        Line other = line == Line.PATIENT ? Line.QUICK : Line.PATIENT;
        return new Demuxer(
                address,
                new ConnectOptions(udp, limit, () -> claim(line)),
                () -> stopped.getAsBoolean() || settled.get() == other);
    }

    private boolean claim(Line line) {
        return settled.compareAndSet(Line.NEITHER, line) || settled.get() == line;
    }
}
