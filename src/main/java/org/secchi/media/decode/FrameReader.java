package org.secchi.media.decode;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.DecodedFrame;
import org.secchi.media.ffmpeg.Hardware;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.Input;
import org.secchi.media.input.LivePacketQueue;
import org.secchi.media.input.SizeLimit;
import org.secchi.media.tracks.SidePacketQueue;

/** Demuxes and decodes an input into progressive SDR frames, and sets the packets of its side tracks aside. */
public final class FrameReader implements AutoCloseable {
    /** A camera that refreshes its picture gradually may never send a keyframe. */
    private static final int KEYFRAME_PATIENCE = 300;

    private final Input input;
    private final Decoder decoder;
    private final SidePacketQueue side;
    private final DecodeFilters filters;
    private final Deque<Packet> backlog = new ArrayDeque<>();
    private final @Nullable LivePacketQueue queue;
    private final int video;
    private int awaitKeyframe;
    private boolean started;
    private long dropped;
    private boolean ended;
    private @Nullable SecchiException failure;

    public FrameReader(Input input, SidePacketQueue side, Orientation orientation, Hardware hardware) {
        this.input = input;
        this.side = side;
        decoder = new Decoder(input, hardware);
        filters = new DecodeFilters(input.video(), orientation, SizeLimit.of(input.address()) == SizeLimit.PICTURE);
        video = input.video().index();
        queue = input.isLive() ? new LivePacketQueue(input) : null;
        // Joined between keyframes, H.265 decodes as grey.
        awaitKeyframe = queue == null ? 0 : KEYFRAME_PATIENCE;
    }

    /** Takes over packets that were read from the input before. */
    void readFirst(Deque<Packet> packets) {
        backlog.addAll(packets);
    }

    /** As {@link Decoder#secondsOf}. */
    double secondsOf(long time) {
        return decoder.secondsOf(time);
    }

    /** Returns false at the end. If the input broke off, that is thrown once the last frame has been given. */
    public boolean read(AVFrame into) {
        while (!filters.receive(into)) {
            if (decoder.receive(into)) {
                if (!filters.takes(into)) {
                    return true;
                }
            } else if (!ended) {
                feed();
            } else if (!filters.drain()) {
                if (failure != null) {
                    throw failure;
                }
                return false;
            }
        }
        return true;
    }

    private void feed() {
        Packet packet = nextPacket();
        if (packet == null) {
            ended = true;
            decoder.send(null);
        } else if (packet.stream() != video) {
            side.offer(packet);
        } else {
            try (packet) {
                side.passed(packet);
                awaitKeyframe = packet.isKeyframe() ? 0 : Math.max(0, awaitKeyframe - 1);
                // An empty packet would be taken for the end.
                if (awaitKeyframe == 0 && packet.raw().size() > 0) {
                    decoder.send(packet);
                }
            }
        }
    }

    private @Nullable Packet nextPacket() {
        if (!backlog.isEmpty()) {
            return backlog.poll();
        }
        try {
            Packet packet = queue == null ? input.read() : queue.take();
            if (packet == null && queue != null && !input.hasKnownEnd() && !input.isStopped()) {
                failure = input.failure("the sender closed the stream");
            }
            return packet;
        } catch (SecchiException e) {
            failure = e;
            return null;
        }
    }

    /** Reads on without decoding, for the sound and data that a file stores after the frames that they belong to. */
    void readSideFor(int frames) {
        int left = queue == null && !side.tracks().isEmpty() ? frames : 0;
        while (left > 0) {
            Packet packet = nextPacket();
            if (packet == null) {
                return;
            }
            left -= packet.stream() == video ? 1 : 0;
            side.offer(packet);
        }
    }

    /**
     * Replaces the frame just read for as long as it is stale, and returns false at the end. The first to be shown must be
     * the newest, so that none starts out late.
     */
    public boolean skipStale(AVFrame frame) {
        if (queue == null) {
            return true;
        }
        // Some frames are shown however late they are, or a decoder that cannot keep up would show none.
        for (int inARow = 0;
                (started ? queue.isBehind() : queue.hasNewerFrame())
                        && inARow < input.frameRate().value();
                inARow++) {
            dropped++;
            if (!read(frame)) {
                return false;
            }
        }
        if (!started) {
            started = true;
            // What went by before the first output frame was never part of the stream.
            dropped = -queue.skipped();
        }
        return true;
    }

    /** As {@link DecodedFrame#backlog}. */
    public double backlog() {
        return queue == null ? 0 : queue.backlog();
    }

    /** How many frames have been dropped since the first that was shown, decoded or not. */
    public long dropped() {
        return queue == null || !started ? 0 : dropped + queue.skipped();
    }

    @Override
    public void close() {
        if (queue != null) {
            queue.close();
        }
        backlog.forEach(Packet::close);
        backlog.clear();
        filters.close();
        decoder.close();
    }
}
