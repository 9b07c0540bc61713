package org.secchi.media.ffmpeg;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/** Makes FFmpeg abort a blocking call after a timeout or a stop. */
public final class InterruptCallback implements AutoCloseable {
    public static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    /**
     * FFmpeg polls ten times a second. A longer gap means that this process was suspended, not that the peer was
     * silent.
     */
    private static final long LONGEST_GAP = Duration.ofMillis(500).toNanos();

    private static final Map<Long, InterruptCallback> ACTIVE = new ConcurrentHashMap<>();

    // JavaCPP has room for only ten callbacks of a kind, so one serves all and finds its instance by the opaque
    // pointer.
    private static final AVIOInterruptCB.Callback_Pointer CALLBACK = new AVIOInterruptCB.Callback_Pointer() {
        @Override
        public int call(Pointer key) {
            InterruptCallback interrupt = ACTIVE.get(key.address());
            return interrupt == null || interrupt.shouldAbort() ? 1 : 0;
        }
    }.retainReference();

    private final Pointer key = new BytePointer(1);
    private final BooleanSupplier stopped;
    private BooleanSupplier endsEarly = () -> false;
    private long remaining = Long.MAX_VALUE;
    private long lastPolled = System.nanoTime();

    public InterruptCallback(AVFormatContext context, BooleanSupplier stopped) {
        this.stopped = stopped;
        context.interrupt_callback().callback(CALLBACK).opaque(key);
        ACTIVE.put(key.address(), this);
    }

    /** Sets how long the calls that follow may take together. */
    public void setTimeout(Duration limit) {
        setTimeout(limit, () -> false);
    }

    /** The same, but they also time out once the condition holds. It is asked on the thread that makes them. */
    public synchronized void setTimeout(Duration limit, BooleanSupplier endsEarly) {
        this.endsEarly = endsEarly;
        remaining = limit.toNanos();
        lastPolled = System.nanoTime();
    }

    public synchronized boolean timedOut() {
        return remaining < 0;
    }

    public synchronized boolean shouldAbort() {
        long now = System.nanoTime();
        remaining -= Math.min(now - lastPolled, LONGEST_GAP);
        lastPolled = now;
        if (endsEarly.getAsBoolean()) {
            remaining = -1;
        }
        return timedOut() || stopped.getAsBoolean();
    }

    @Override
    public void close() {
        ACTIVE.remove(key.address());
        key.close();
    }
}
