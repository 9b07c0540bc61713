package org.secchi.media.live;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.secchi.SecchiException;
import org.secchi.media.connect.Connector;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.OpenOverrides;
import org.secchi.media.input.PacketInput;

/**
 * Connects to a camera. The first attempt has a long timeout, which a slow camera needs. While it hangs, as it does
 * when the camera has no power, a second connection is tried every second or so, which notices the camera's return at
 * once.
 */
final class CameraConnector {
    private static final Duration RETRY_TIMEOUT = Duration.ofMillis(1200);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(200);

    private enum Attempt {
        NEITHER,
        FIRST,
        RETRY
    }

    private final Connector connector;
    private final BooleanSupplier stopped;
    private final AtomicReference<Attempt> winner = new AtomicReference<>(Attempt.NEITHER);
    private final CountDownLatch firstIsDone = new CountDownLatch(1);
    private final CompletableFuture<PacketInput> retryResult = new CompletableFuture<>();

    private CameraConnector(Connector connector, BooleanSupplier stopped) {
        this.connector = connector;
        this.stopped = stopped;
    }

    static PacketInput connect(Connector connector, BooleanSupplier stopped) {
        return new CameraConnector(connector, stopped).connect();
    }

    private PacketInput connect() {
        Thread.ofPlatform().name("secchi-redial").daemon().start(this::retryUntilSettled);
        try {
            PacketInput connection = open(Attempt.FIRST, ConnectOptions.DEFAULT.timeout());
            if (winner.get() == Attempt.FIRST) {
                return connection;
            }
            connection.close();
        } catch (RuntimeException e) {
            if (claim(Attempt.FIRST)) {
                throw e;
            }
        } finally {
            firstIsDone.countDown();
        }
        try {
            return retryResult.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void retryUntilSettled() {
        for (Duration wait = RETRY_TIMEOUT; isWantedAfter(wait); wait = RETRY_PAUSE) {
            try {
                PacketInput connection = open(Attempt.RETRY, RETRY_TIMEOUT);
                if (winner.get() == Attempt.RETRY) {
                    retryResult.complete(connection);
                } else {
                    connection.close();
                }
            } catch (RuntimeException | Error e) {
                if (winner.get() == Attempt.RETRY) {
                    retryResult.completeExceptionally(e);
                }
                if (e instanceof SecchiException failure && failure.isPermanent()) {
                    return;
                }
            }
        }
    }

    private boolean isWantedAfter(Duration wait) {
        try {
            return !firstIsDone.await(wait.toMillis(), TimeUnit.MILLISECONDS) && winner.get() == Attempt.NEITHER;
        } catch (InterruptedException _) {
            return false;
        }
    }

    private PacketInput open(Attempt attempt, Duration limit) {
        Attempt other = attempt == Attempt.FIRST ? Attempt.RETRY : Attempt.FIRST;
        return connector.open(
                new ConnectOptions(limit, () -> claim(attempt), OpenOverrides.NONE),
                () -> stopped.getAsBoolean() || winner.get() == other);
    }

    private boolean claim(Attempt attempt) {
        return winner.compareAndSet(Attempt.NEITHER, attempt) || winner.get() == attempt;
    }
}
