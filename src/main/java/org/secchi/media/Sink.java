package org.secchi.media;

import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** Where enhanced frames go. One thread at a time uses it. */
public interface Sink extends AutoCloseable {
    /** Writes the enhanced frame at the time of the capture that it came from. */
    void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry);

    /** Writes the sound, subtitles and data that the capture carries, if it has a place for them. */
    default void writeSide(DecodedFrame decoded) {}

    /** Has a live source encoded with the least effort from the next frame on, or as usual again. */
    default void reduceEffort(boolean on) {}

    /** Writes what is still held, and completes the container so that it plays. */
    default void finish() {}

    /** One that passes frames on to another sink leaves that open. */
    @Override
    default void close() {}
}
