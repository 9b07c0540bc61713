package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/** Reads from a pipe on another thread. Nothing can interrupt such a read, but this way a stop need not wait for it. */
final class PipeReader implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("secchi-pipe").daemon().factory());
    private final BooleanSupplier stopped;
    private boolean abandoned;

    PipeReader(BooleanSupplier stopped) {
        this.stopped = stopped;
    }

    /** Returns the FFmpeg call's result, or AVERROR_EXIT after a stop. */
    int call(IntSupplier read) {
        Future<Integer> result = thread.submit(read::getAsInt);
        while (!abandoned) {
            try {
                return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException _) {
                abandoned = stopped.getAsBoolean();
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                abandoned = true;
            } catch (ExecutionException e) {
                throw new IllegalStateException(e.getCause());
            }
        }
        return AVERROR_EXIT;
    }

    /** Whether a read may still be under way, so that what it uses must not be freed. */
    boolean isAbandoned() {
        return abandoned;
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
