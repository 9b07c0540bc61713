package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Assembles ordered RTP packets into access units. The marker bit ends one, so none waits for the next. */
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
        // If the sender sets no marker, or the last packet is lost, the start of the next picture ends this one.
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
    public void packetsLost() {
        // The received part of a broken NAL unit is kept, since a decoder conceals the rest.
        inFragment = false;
        lostBeforeNext = true;
    }

    @Override
    public void senderChanged() {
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

    /** Appends a NAL unit from the payload, with {@code header} in place of its first byte. */
    private boolean addUnit(PayloadFormat format, byte header, RtpPacket packet, int at, int size) {
        int type = format.type(header);
        // GStreamer repeats the parameter sets before each slice of a keyframe, where players would take them for a new
        // picture.
        if (!format.isUnit(type) || (hasSlice && keyframe && format.isParameters(type)) || !makeRoom(4 + size)) {
            return false;
        }
        hasSlice |= format.isSlice(type);
        // A camera with intra refresh has no IDR slices, and sends its parameter sets where a refresh starts.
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

    /** Parameter sets that came intact and without a slice are kept for the next picture. */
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
