package org.secchi.server.camera;

import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.media.Size;

/** Tracks whether a camera's video is arriving, and why not. Each change is logged once. */
final class SignalMonitor {
    private final LongSupplier nanoTime;
    private SignalState state = SignalState.CONNECTING;
    private @Nullable String error;
    private long stalls;
    private long lastFrame;
    private long missingNanos;

    SignalMonitor(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Notes that one of the camera's frames has gone out. */
    synchronized void frameSent(Size size) {
        long now = nanoTime.getAsLong();
        if (state != SignalState.LIVE) {
            long gap = stalls == 0 ? 0 : now - lastFrame;
            missingNanos += gap;
            Log.info("live at " + size
                    + (stalls == 0 ? "" : String.format(Locale.ROOT, ", after a gap of %.1f s", gap / 1e9)));
        }
        state = SignalState.LIVE;
        error = null;
        lastFrame = now;
    }

    /** Notes that the video has stopped or could not be started. A permanent cause is one that waiting will not cure. */
    synchronized void lost(String cause, boolean permanent) {
        stalls += state == SignalState.LIVE ? 1 : 0;
        SignalState next = permanent ? SignalState.FAILED : stalls == 0 ? SignalState.CONNECTING : SignalState.STALLED;
        if (next != state || error == null) {
            Log.info(next.name().toLowerCase(Locale.ROOT) + ": " + cause);
        }
        state = next;
        error = cause;
    }

    synchronized boolean isLive() {
        return state == SignalState.LIVE;
    }

    /** Whether the first attempt to connect is still under way. */
    synchronized boolean isFirstAttempt() {
        return state == SignalState.CONNECTING && error == null;
    }

    synchronized SignalStatus status() {
        long currentGap = state == SignalState.LIVE || stalls == 0 ? 0 : nanoTime.getAsLong() - lastFrame;
        return new SignalStatus(state, error, stalls, Math.round((missingNanos + currentGap) / 1e8) / 10.0);
    }
}
