package org.secchi.media;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;

/** Demuxes and decodes an input into progressive SDR frames, and sets the packets of its side tracks aside. */
final class FrameReader implements AutoCloseable {
    /** A camera that refreshes its picture gradually may never send a keyframe. */
    private static final int KEYFRAME_PATIENCE = 300;

    private final Input input;
    private final Decoder decoder;
    private final SideQueue side;
    private final Darkroom darkroom;
    private final Deque<Packet> backlog = new ArrayDeque<>();
    private final @Nullable LiveQueue queue;
    private final int video;
    private int awaitKeyframe;
    private boolean started;
    private long dropped;
    private boolean ended;
    private @Nullable SecchiException failure;

    FrameReader(Input input, SideQueue side, Turn turn, Hardware hardware) {
        this.input = input;
        this.side = side;
        decoder = new Decoder(input, hardware);
        darkroom = new Darkroom(input.video(), turn, SizeLimit.of(input.address()) == SizeLimit.PICTURE);
        video = input.video().index();
        queue = input.isLive() ? new LiveQueue(input) : null;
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
    boolean read(AVFrame into) {
        while (!darkroom.receive(into)) {
            if (decoder.receive(into)) {
                if (!darkroom.takes(into)) {
                    return true;
                }
            } else if (!ended) {
                feed();
            } else if (!darkroom.drain()) {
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
    boolean skipStale(AVFrame frame) {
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

    /** As {@link Capture#backlog}. */
    double backlog() {
        return queue == null ? 0 : queue.backlog();
    }

    /** How many frames have been dropped since the first that was shown, decoded or not. */
    long dropped() {
        return queue == null || !started ? 0 : dropped + queue.skipped();
    }

    @Override
    public void close() {
        if (queue != null) {
            queue.close();
        }
        backlog.forEach(Packet::close);
        backlog.clear();
        darkroom.close();
        decoder.close();
    }
}
