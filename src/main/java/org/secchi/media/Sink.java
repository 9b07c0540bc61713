package org.secchi.media;

import org.secchi.telemetry.Telemetry;

/** Where enhanced frames go. One thread at a time uses it. */
public interface Sink {
    /** Writes the enhanced frame at the time of the capture that it came from. */
    void write(NativeFrame enhanced, Capture capture, Telemetry telemetry);

    /** Writes the sound, subtitles and data that the capture carries. */
    void writeSide(Capture capture);

    /** Has a live source encoded with the least effort from the next frame on, or as usual again. */
    default void ease(boolean on) {}

    /** Writes what is still held, and completes the container so that it plays. */
    void finish();
}
