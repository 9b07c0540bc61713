package org.secchi.media;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.Pointer;

/** The time at which a packet was received, in the form of the user pointer that FFmpeg carries through a decoder. */
final class Arrival extends Pointer {
    private Arrival(long nanoTime) {
        address = nanoTime;
    }

    static Arrival now() {
        return new Arrival(System.nanoTime());
    }

    /** On the scale of {@link System#nanoTime}. */
    static long of(AVFrame frame) {
        Pointer opaque = frame.opaque();
        return Ffmpeg.isNull(opaque) ? System.nanoTime() : opaque.address();
    }
}
