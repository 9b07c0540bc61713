package org.secchi.media;

import java.util.ArrayList;
import java.util.List;
import org.secchi.frame.Frame;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;

/** One frame from a {@link Source}, with the side tracks' packets that came before it. It is reused for many frames. */
public final class DecodedFrame implements AutoCloseable {
    private NativeFrame pixels = new NativeFrame();
    private FrameSideData sideData = new FrameSideData();
    private List<Packet> sidePackets = new ArrayList<>();
    private long pts;
    private long duration;
    private double seconds;
    private long arrived;
    private long dropped;
    private double backlog;

    /** The planes, which are valid until this is released, refilled or closed. */
    public Frame frame() {
        return pixels.view();
    }

    public NativeFrame pixels() {
        return pixels;
    }

    public FrameSideData sideData() {
        return sideData;
    }

    /** The audio, subtitle and data packets. This frame owns those that are added to the list. */
    public List<Packet> sidePackets() {
        return sidePackets;
    }

    /** Sets {@link #pts}, {@link #duration} and {@link #seconds}. */
    public void setTime(long pts, long duration, double seconds) {
        this.pts = pts;
        this.duration = duration;
        this.seconds = seconds;
    }

    /** Sets {@link #arrived}, {@link #dropped} and {@link #backlog}. */
    public void setLiveStatus(long arrived, long dropped, double backlog) {
        this.arrived = arrived;
        this.dropped = dropped;
        this.backlog = backlog;
    }

    /** The presentation time, in the source's time base. */
    public long pts() {
        return pts;
    }

    /** How long the frame is shown, in the source's time base. */
    public long duration() {
        return duration;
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

    /** For a live source, how much newer video was waiting. It is 0 for none, and above 1 frames are dropped. */
    public double backlog() {
        return backlog;
    }

    /** Takes over the other's frame without its live status, and gives the other this one's buffers to reuse. */
    public void swap(DecodedFrame other) {
        NativeFrame ownPixels = pixels;
        FrameSideData ownSideData = sideData;
        List<Packet> ownSidePackets = sidePackets;
        pixels = other.pixels;
        sideData = other.sideData;
        sidePackets = other.sidePackets;
        other.pixels = ownPixels;
        other.sideData = ownSideData;
        other.sidePackets = ownSidePackets;
        setTime(other.pts, other.duration, other.seconds);
    }

    /** Shares the other's pixels, and takes over its side data, which must go out only once if a frame is repeated. */
    public void share(DecodedFrame other) {
        pixels.shareAtDepth(other.pixels);
        FrameSideData emptied = sideData;
        emptied.clear();
        sideData = other.sideData;
        other.sideData = emptied;
        setLiveStatus(other.arrived, other.dropped, other.backlog);
    }

    /** Gives the pixels back to the decoder, and closes the side packets. */
    public void release() {
        pixels.release();
        sidePackets.forEach(Packet::close);
        sidePackets.clear();
    }

    @Override
    public void close() {
        release();
        pixels.close();
        sideData.close();
    }
}
