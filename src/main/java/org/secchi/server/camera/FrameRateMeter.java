package org.secchi.server.camera;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;

/** Measures the rate and the latency of a camera's frames over the last two seconds. */
final class FrameRateMeter {
    private static final long WINDOW = Duration.ofSeconds(2).toNanos();

    private record FrameTiming(long instant, double latencyMs) {}

    private final Deque<FrameTiming> recent = new ArrayDeque<>();
    private final LongSupplier nanoTime;
    private long total;

    FrameRateMeter(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    synchronized void count(double latencyMs) {
        expire();
        recent.addLast(new FrameTiming(nanoTime.getAsLong(), latencyMs));
        total++;
    }

    synchronized long total() {
        return total;
    }

    synchronized double framesPerSecond() {
        expire();
        return recent.size() < 2
                ? 0
                : rounded((recent.size() - 1) * 1e9 / (recent.getLast().instant - recent.getFirst().instant + 1));
    }

    synchronized double latencyMs() {
        expire();
        return rounded(
                recent.stream().mapToDouble(FrameTiming::latencyMs).average().orElse(0));
    }

    private void expire() {
        while (!recent.isEmpty() && nanoTime.getAsLong() - recent.getFirst().instant > WINDOW) {
            recent.removeFirst();
        }
    }

    private static double rounded(double value) {
        return Math.round(value * 10) / 10.0;
    }
}
