package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts ordered packets together into pictures. The marker bit ends a picture, so none waits for the next. */
final class Depacketizer implements JitterBuffer.Receiver {
    private static final int LARGEST_PICTURE = 16 << 20;

    private final Consumer<AccessUnit> pictures;
    private ByteBuffer picture = ByteBuffer.allocate(1 << 16);
    private @Nullable PayloadFormat format;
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
        PayloadFormat next = PayloadFormat.recognise(packet).orElse(format);
        damaged |= lostBeforeNext;
        if (step != 0 || next != format) {
            endPicture();
        }
        if (next != format) {
            discard();
        }
        format = next;
        timestamp += step;
        if (next != null && packet.size() > next.headerSize) {
            unpack(next, packet);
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

    private void unpack(PayloadFormat format, RtpPacket packet) {
        int type = format.type(packet.byteAt(0));
        if (type == format.fragment) {
            addFragment(format, packet);
            return;
        }
        inFragment = false;
        if (type != format.aggregate) {
            addUnit(format, packet.byteAt(0), packet, 0, packet.size());
            return;
        }
        for (int at = format.headerSize; at + 2 < packet.size(); at += 2 + packet.lengthAt(at)) {
            int size = packet.lengthAt(at);
            if (size >= format.headerSize && at + 2 + size <= packet.size()) {
                addUnit(format, packet.byteAt(at + 2), packet, at + 2, size);
            }
        }
    }

    private void addFragment(PayloadFormat format, RtpPacket packet) {
        byte flags = packet.byteAt(format.headerSize);
        if (flags < 0) {
            inFragment = addUnit(format, format.restoredHeader(packet.byteAt(0), flags), packet, 0, format.headerSize);
        }
        int size = packet.size() - format.headerSize - 1;
        if (!inFragment) {
            damaged = true;
        } else if (makeRoom(size)) {
            packet.appendTo(picture, format.headerSize + 1, size);
        }
        inFragment &= (flags & 0x40) == 0;
    }

    /** The unit is a part of the payload, with the header in place of its first byte. */
    private boolean addUnit(PayloadFormat format, byte header, RtpPacket packet, int at, int size) {
        int type = format.type(header);
        // GStreamer repeats the parameter sets before each slice of a keyframe, where players would take them for a new
        // picture.
        if (!format.isUnit(type) || (hasSlice && keyframe && format.isParameters(type)) || !makeRoom(4 + size)) {
            return false;
        }
        hasSlice |= format.isSlice(type);
        // A camera that refreshes its picture gradually has no key slices, and sends its parameters where a refresh
        // starts.
        keyframe |= format.isKeySlice(type) || format.isSequenceParameters(type);
        packet.appendTo(picture.putInt(1).put(header), at + 1, size - 1);
        return true;
    }

    private boolean makeRoom(int size) {
        if (picture.position() + size > LARGEST_PICTURE) {
            discard();
            return false;
        }
        if (picture.remaining() < size) {
            picture = ByteBuffer.allocate(2 * (picture.capacity() + size)).put(picture.flip());
        }
        return true;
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
