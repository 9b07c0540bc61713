package org.secchi.pipeline;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** Delays each frame until its timestamp, so that a file is streamed at playback speed. */
public final class PacedSink implements Sink {
    private static final long MAX_SLEEP_NANOS = Duration.ofMillis(100).toNanos();

    private final Sink next;
    private final BooleanSupplier stopped;
    private long start;

    public PacedSink(Sink next, BooleanSupplier stopped) {
        this.next = next;
        this.stopped = stopped;
    }

    @Override
    public void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry) {
        if (telemetry.frame() == 0) {
            start = System.nanoTime();
        }
        long due = start + (long) (decoded.seconds() * 1e9);
        while (due - System.nanoTime() > 0 && !stopped.getAsBoolean()) {
            LockSupport.parkNanos(Math.min(due - System.nanoTime(), MAX_SLEEP_NANOS));
        }
        next.write(enhanced, decoded, telemetry);
    }

    @Override
    public void writeSide(DecodedFrame decoded) {
        next.writeSide(decoded);
    }

    @Override
    public void finish() {
        next.finish();
    }
}
