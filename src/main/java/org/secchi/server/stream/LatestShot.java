package org.secchi.server.stream;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.secchi.media.NativeFrame;
import org.secchi.media.SourceInfo;
import org.secchi.telemetry.Telemetry;

/** Keeps a stream's latest frame, for snapshots and for those who may miss frames. */
final class LatestShot implements AutoCloseable {
    private @Nullable Shot shot;

    /** The caller keeps its own. */
    synchronized void set(NativeFrame raw, NativeFrame enhanced, SourceInfo source, long time, Telemetry telemetry) {
        shot = new Shot(
                shot == null ? new NativeFrame() : shot.raw(),
                shot == null ? new NativeFrame() : shot.enhanced(),
                source,
                time,
                telemetry);
        shot.raw().share(raw);
        shot.enhanced().share(enhanced);
        notifyAll();
    }

    /** The caller closes the result. */
    synchronized Optional<Shot> get() {
        return Optional.ofNullable(shot).map(Shot::share);
    }

    /** As {@link #get}, for a shot that is later than the time. It waits for one up to the limit. */
    synchronized Optional<Shot> after(long time, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while ((shot == null || shot.time() <= time) && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return shot == null || shot.time() <= time ? Optional.empty() : get();
    }

    @Override
    public synchronized void close() {
        if (shot != null) {
            shot.close();
        }
        shot = null;
    }
}
