package org.secchi.media.ffmpeg;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.Pointer;

/** The time at which a packet was received, in the form of the user pointer that FFmpeg carries through a decoder. */
public final class ArrivalTime extends Pointer {
    private ArrivalTime(long nanoTime) {
        address = nanoTime;
    }

    public static ArrivalTime now() {
        return new ArrivalTime(System.nanoTime());
    }

    /** When the frame's packet arrived, on the scale of {@link System#nanoTime}. */
    public static long of(AVFrame frame) {
        Pointer opaque = frame.opaque();
        return Ffmpeg.isNull(opaque) ? System.nanoTime() : opaque.address();
    }
}
