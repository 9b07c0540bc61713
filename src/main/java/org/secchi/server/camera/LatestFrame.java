package org.secchi.server.camera;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** Keeps a stream's latest frame, for snapshots and for previews, which may skip frames. */
final class LatestFrame implements AutoCloseable {
    private @Nullable FramePair frames;

    /** Takes references to the two frames, so the caller keeps its own. */
    synchronized void set(NativeFrame raw, NativeFrame enhanced, SourceInfo source, long time, Telemetry telemetry) {
        frames = new FramePair(
                frames == null ? new NativeFrame() : frames.raw(),
                frames == null ? new NativeFrame() : frames.enhanced(),
                source,
                time,
                telemetry);
        frames.raw().share(raw);
        frames.enhanced().share(enhanced);
        notifyAll();
    }

    /** The caller closes the result. */
    synchronized Optional<FramePair> get() {
        return Optional.ofNullable(frames).map(FramePair::share);
    }

    /** As {@link #get}, for a frame that is later than the given time. It waits for one up to the limit. */
    synchronized Optional<FramePair> awaitAfter(long time, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while ((frames == null || frames.time() <= time) && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return frames == null || frames.time() <= time ? Optional.empty() : get();
    }

    @Override
    public synchronized void close() {
        if (frames != null) {
            frames.close();
        }
        frames = null;
    }
}
