package org.secchi.server;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.LongSupplier;

/** Stands for both {@link System#nanoTime} and the time of day, and moves only when a test moves it. */
public final class FakeClock implements LongSupplier, InstantSource {
    private static final Instant START = Instant.parse("2026-12-21T09:10:11Z");

    /** The origin of nanoTime is arbitrary. This one overflows after a second, so only differences work. */
    private static final long ORIGIN = Long.MAX_VALUE - 1_000_000_000;

    private Duration elapsed = Duration.ZERO;

    public synchronized void advanceMillis(long millis) {
        elapsed = elapsed.plusMillis(millis);
    }

    @Override
    public synchronized long getAsLong() {
        return ORIGIN + elapsed.toNanos();
    }

    @Override
    public synchronized Instant instant() {
        return START.plus(elapsed);
    }
}
