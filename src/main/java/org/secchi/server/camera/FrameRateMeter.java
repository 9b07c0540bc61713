package org.secchi.server.camera;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** The rate and the delay of a camera's frames over the last two seconds. */
final class FrameRateMeter {
    private static final long WINDOW = Duration.ofSeconds(2).toNanos();

    private record Sample(long instant, double latencyMs) {}

    private final Deque<Sample> samples = new ArrayDeque<>();
    private long total;

    synchronized void count(double latencyMs) {
        expire();
        samples.addLast(new Sample(System.nanoTime(), latencyMs));
        total++;
    }

    synchronized long total() {
        return total;
    }

    synchronized double framesPerSecond() {
        expire();
        return samples.size() < 2
                ? 0
                : rounded((samples.size() - 1) * 1e9 / (samples.getLast().instant - samples.getFirst().instant + 1));
    }

    synchronized double latencyMs() {
        expire();
        return rounded(samples.stream().mapToDouble(Sample::latencyMs).average().orElse(0));
    }

    private void expire() {
        while (!samples.isEmpty() && System.nanoTime() - samples.getFirst().instant > WINDOW) {
            samples.removeFirst();
        }
    }

    private static double rounded(double value) {
        return Math.round(value * 10) / 10.0;
    }
}
