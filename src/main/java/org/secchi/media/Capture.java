package org.secchi.media;

import java.util.ArrayList;
import java.util.List;
import org.secchi.frame.Frame;

/** One frame from a {@link Source}, with the sound that came before it. It is filled again and again. */
public final class Capture implements AutoCloseable {
    final NativeFrame pixels = new NativeFrame();
    final List<Packet> sound = new ArrayList<>();

    /** Presentation time and length, in the source's time base. */
    long pts;

    long duration;
    double seconds;
    long arrived;
    long dropped;

    public Frame frame() {
        return pixels.view();
    }

    public NativeFrame pixels() {
        return pixels;
    }

    /** The presentation time, in the source's time base. */
    public long pts() {
        return pts;
    }

    /** Seconds since the first frame. */
    public double seconds() {
        return seconds;
    }

    /** For a live source, when the frame was received, on the scale of {@link System#nanoTime}. */
    public long arrived() {
        return arrived;
    }

    /** For a live source, how many frames have been dropped so far. */
    public long dropped() {
        return dropped;
    }

    /** Lets go of the decoder's frame and the sound. */
    public void release() {
        pixels.release();
        sound.forEach(Packet::close);
        sound.clear();
    }

    @Override
    public void close() {
        release();
        pixels.close();
    }
}
