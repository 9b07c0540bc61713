package org.secchi.media;

import java.util.ArrayList;
import java.util.List;
import org.secchi.frame.Frame;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;

/** One frame from a {@link Source}, with the packets of the side tracks that came before it. It is filled again and again. */
public final class DecodedFrame implements AutoCloseable {
    public NativeFrame pixels = new NativeFrame();
    public FrameSideData sideData = new FrameSideData();
    public List<Packet> side = new ArrayList<>();

    /** Presentation time and length, in the source's time base. */
    public long pts;

    public long duration;
    public double seconds;
    public long arrived;
    public long dropped;
    public double backlog;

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

    /** For a live source, how much newer video was waiting, from 0 to the 1 beyond which frames are dropped. */
    public double backlog() {
        return backlog;
    }

    /** Takes a recording's frame from the other, and gives it this one's empty buffers. */
    public void swap(DecodedFrame other) {
        NativeFrame ownPixels = pixels;
        FrameSideData ownNotes = sideData;
        List<Packet> ownSide = side;
        pixels = other.pixels;
        sideData = other.sideData;
        side = other.side;
        other.pixels = ownPixels;
        other.sideData = ownNotes;
        other.side = ownSide;
        pts = other.pts;
        duration = other.duration;
        seconds = other.seconds;
    }

    /** Refers to the other's pixels, and takes its notes, which are to go out only once. */
    public void share(DecodedFrame other) {
        pixels.shareAtDepth(other.pixels);
        FrameSideData emptied = sideData;
        emptied.clear();
        sideData = other.sideData;
        other.sideData = emptied;
        arrived = other.arrived;
        dropped = other.dropped;
        backlog = other.backlog;
    }

    /** Lets go of the decoder's frame and the packets. */
    public void release() {
        pixels.release();
        side.forEach(Packet::close);
        side.clear();
    }

    @Override
    public void close() {
        release();
        pixels.close();
        sideData.close();
    }
}
