package org.secchi.api;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/**
 * Passes one frame at a time, by reference, from the pipeline to a consumer. A file's next frame waits until the last
 * is taken, while a live source's replaces it.
 */
final class FrameHandoff implements Sink {
    /** An enhanced frame and the raw frame that it was made from. */
    static final class Pair implements AutoCloseable {
        final NativeFrame raw = new NativeFrame();
        final NativeFrame enhanced = new NativeFrame();

        @Override
        public void close() {
            raw.close();
            enhanced.close();
        }
    }

    private final boolean live;
    private final Pair waiting = new Pair();
    private @Nullable Telemetry telemetry;
    private @Nullable Throwable failure;
    private boolean ended;

    FrameHandoff(boolean live) {
        this.live = live;
    }

    @Override
    public synchronized void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry record) {
        try {
            while (!live && telemetry != null && !ended) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("the pipeline was interrupted", e);
        }
        if (!ended) {
            waiting.raw.share(decoded.pixels());
            waiting.enhanced.share(enhanced);
            telemetry = record;
            notifyAll();
        }
    }

    /** Signals that no more frames will come. A waiting frame can still be taken. */
    synchronized void end(@Nullable Throwable cause) {
        failure = ended ? failure : cause;
        ended = true;
        notifyAll();
    }

    /** Waits for a frame and puts it into the pair, or returns null at the end. */
    synchronized @Nullable Telemetry take(Pair into) throws IOException {
        try {
            while (telemetry == null && !ended) {
                wait();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a frame");
        }
        Telemetry taken = telemetry;
        if (taken == null && failure != null) {
            throw new IOException(
                    failure instanceof SecchiException ? failure.getMessage() : failure.toString(), failure);
        }
        if (taken != null) {
            into.raw.share(waiting.raw);
            into.enhanced.share(waiting.enhanced);
            telemetry = null;
            notifyAll();
        }
        return taken;
    }

    @Override
    public synchronized void close() {
        end(null);
        failure = null;
        telemetry = null;
        waiting.close();
    }
}
