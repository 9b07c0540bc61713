package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts ordered packets together into pictures. The marker bit ends a picture, so none waits for the next. */
final class Depacketizer implements Sequencer.Receiver {
    private static final int LARGEST_PICTURE = 16 << 20;

    private final Consumer<AccessUnit> pictures;
    private ByteBuffer picture = ByteBuffer.allocate(1 << 16);
    private @Nullable Payload format;
    private long timestamp;
    private boolean hasSlice;
    private boolean keyframe;
    private boolean damaged;
    private boolean lostBeforeNext;
    private boolean inFragment;

    Depacketizer(Consumer<AccessUnit> pictures) {
        this.pictures = pictures;
    }

    @Override
    public void accept(RtpPacket packet) {
        // A sender that sets no marker, or a lost last packet, leaves the end to be told by the next picture.
        int step = packet.timestamp() - (int) timestamp;
        Payload next = Payload.recognise(packet.payload()).orElse(format);
        damaged |= lostBeforeNext;
        if (step != 0 || next != format) {
            endPicture();
        }
        if (next != format) {
            discard();
        }
        format = next;
        timestamp += step;
        if (next != null && packet.payload().limit() > next.headerSize) {
            unpack(next, packet.payload());
        }
        // The loss may have been this picture's start, unless its parameter sets have just come.
        damaged |= lostBeforeNext && (hasSlice || !keyframe);
        lostBeforeNext = false;
        if (packet.marker()) {
            endPicture();
        }
    }

    @Override
    public void lose() {
        // What there is of a broken unit is kept, since a decoder conceals the rest.
        inFragment = false;
        lostBeforeNext = true;
    }

    @Override
    public void restart() {
        discard();
        format = null;
    }

    private void unpack(Payload format, ByteBuffer payload) {
        int type = format.type(payload.get(0));
        if (type == format.fragment) {
            addFragment(format, payload);
            return;
        }
        inFragment = false;
        if (type != format.aggregate) {
            addUnit(format, payload);
            return;
        }
        for (int at = format.headerSize; at + 2 < payload.limit(); at += 2 + payload.getChar(at)) {
            int size = payload.getChar(at);
            if (size >= format.headerSize && at + 2 + size <= payload.limit()) {
                addUnit(format, payload.slice(at + 2, size));
            }
        }
    }

    private void addFragment(Payload format, ByteBuffer payload) {
        byte flags = payload.get(format.headerSize);
        if (flags < 0) {
            ByteBuffer header = ByteBuffer.allocate(format.headerSize).put(0, payload, 0, format.headerSize);
            inFragment = addUnit(format, header.put(0, format.restoredHeader(payload.get(0), flags)));
        }
        if (inFragment) {
            append(payload.slice(format.headerSize + 1, payload.limit() - format.headerSize - 1));
        } else {
            damaged = true;
        }
        inFragment &= (flags & 0x40) == 0;
    }

    private boolean addUnit(Payload format, ByteBuffer unit) {
        int type = format.type(unit.get(0));
        // GStreamer repeats the parameter sets before each slice of a keyframe, where players would take them for a new
        // picture.
        if (!format.isUnit(type) || (hasSlice && keyframe && format.isParameters(type))) {
            return false;
        }
        hasSlice |= format.isSlice(type);
        // A camera that refreshes its picture gradually has no key slices, and sends its parameters where a refresh
        // starts.
        keyframe |= format.isKeySlice(type) || format.isSequenceParameters(type);
        append(ByteBuffer.allocate(4).putInt(0, 1));
        append(unit);
        return true;
    }

    private void append(ByteBuffer bytes) {
        if (picture.position() + bytes.limit() > LARGEST_PICTURE) {
            discard();
            return;
        }
        if (picture.remaining() < bytes.limit()) {
            picture = ByteBuffer.allocate(2 * (picture.capacity() + bytes.limit()))
                    .put(picture.flip());
        }
        picture.put(bytes.duplicate());
    }

    /** Parameter sets that came alone and whole stay for the picture that follows. */
    private void endPicture() {
        if (hasSlice && format != null) {
            pictures.accept(new AccessUnit(format, timestamp, keyframe && !damaged, picture.flip()));
        }
        if (hasSlice || damaged) {
            discard();
        }
    }

    private void discard() {
        picture.clear();
        hasSlice = false;
        keyframe = false;
        damaged = false;
        inFragment = false;
    }
}
