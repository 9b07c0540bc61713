package org.secchi.media.input;

import java.util.Optional;
import org.secchi.SecchiException;
import org.secchi.media.ffmpeg.Ffmpeg;

/** The details of a failure to open an input, for deciding what to try next. It is the cause of the one that is thrown. */
public final class OpenFailure extends Exception {
    private static final long serialVersionUID = 1L;

    private final int code;
    private final boolean connected;
    private final boolean timedOut;

    /** The message is the first error that FFmpeg has logged, or "". */
    OpenFailure(int code, boolean connected, boolean timedOut) {
        super(Ffmpeg.firstError());
        this.code = code;
        this.connected = connected;
        this.timedOut = timedOut;
    }

    public static Optional<OpenFailure> behind(SecchiException failure) {
        return failure.getCause() instanceof OpenFailure details ? Optional.of(details) : Optional.empty();
    }

    /** FFmpeg's error code. */
    public int code() {
        return code;
    }

    /** Whether the source had answered, and only its streams could not be probed. */
    public boolean connected() {
        return connected;
    }

    public boolean timedOut() {
        return timedOut;
    }
}
