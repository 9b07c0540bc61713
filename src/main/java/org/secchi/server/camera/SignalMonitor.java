package org.secchi.server.camera;

import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Size;

/** Whether a camera's video is coming, and why not. Each change is logged once. */
public final class SignalMonitor {
    /** The camera is called again in every state. */
    public enum State {
        /** It has given no picture yet. */
        CONNECTING,
        LIVE,
        /** It gave pictures and has stopped. */
        STALLED,
        /** It will give none until someone corrects something, such as a password. */
        FAILED
    }

    /**
     * The signal at one moment.
     *
     * @param stalls how often it has been lost
     * @param missingSeconds how long it was away in all, not counting the wait for the first picture
     */
    public record Report(State state, @Nullable String error, long stalls, double missingSeconds) {}

    private final Consumer<String> log;
    private State state = State.CONNECTING;
    private @Nullable String error;
    private long stalls;
    private long lastPicture;
    private long missing;

    SignalMonitor(Consumer<String> log) {
        this.log = log;
    }

    synchronized void picture(Size size) {
        long now = System.nanoTime();
        if (state != State.LIVE) {
            missing += stalls == 0 ? 0 : now - lastPicture;
            log.accept("live at " + size
                    + (stalls == 0
                            ? ""
                            : String.format(Locale.ROOT, ", after a gap of %.1f s", (now - lastPicture) / 1e9)));
        }
        state = State.LIVE;
        error = null;
        lastPicture = now;
    }

    synchronized void lost(String cause, boolean lasting) {
        stalls += state == State.LIVE ? 1 : 0;
        State next = lasting ? State.FAILED : stalls == 0 ? State.CONNECTING : State.STALLED;
        if (next != state || error == null) {
            log.accept(next.name().toLowerCase(Locale.ROOT) + ": " + cause);
        }
        state = next;
        error = cause;
    }

    synchronized boolean isLive() {
        return state == State.LIVE;
    }

    /** Whether the first attempt to connect is still under way. */
    synchronized boolean isUnknown() {
        return state == State.CONNECTING && error == null;
    }

    synchronized Report report() {
        long away = state == State.LIVE || stalls == 0 ? 0 : System.nanoTime() - lastPicture;
        return new Report(state, error, stalls, Math.round((missing + away) / 1e8) / 10.0);
    }
}
