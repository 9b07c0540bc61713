package org.secchi.media;

import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** Where enhanced frames go. One thread at a time uses it. */
public interface Sink extends AutoCloseable {
    /** Writes the enhanced frame with the timestamp of the decoded frame that it came from. */
    void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry);

    /** Writes the decoded frame's audio, subtitle and data packets, if the output can hold them. */
    default void writeSide(DecodedFrame decoded) {}

    /** Switches a live source's encoder to its least effort from the next frame on, or back. */
    default void reduceEffort(boolean on) {}

    /** Writes what is still held, and completes the container so that it plays. */
    default void finish() {}

    /** A sink that wraps another leaves that one open. */
    @Override
    default void close() {}
}
