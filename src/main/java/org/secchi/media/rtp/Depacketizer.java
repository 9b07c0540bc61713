package org.secchi.media.rtp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Assembles ordered RTP packets into access units. A picture ends where the first slice of the next begins, since some
 * senders set the marker bit on every slice or on none, and some stamp each slice anew or all alike. Once the marker has
 * proved right, it ends the picture, so that none waits for the next.
 */
final class Depacketizer implements JitterBuffer.Receiver {
    private static final int LARGEST_PICTURE = 16 << 20;

    /** They count from a keyframe, which is the likeliest picture to have several slices. */
    private static final int PICTURES_TO_TRUST_MARKER = 3;

    private final Consumer<AccessUnit> pictures;

    /** The picture up to {@link #slicesEnd}, and then any units that lead up to another slice. */
    private ByteBuffer picture = ByteBuffer.allocate(1 << 16);

    private int slicesEnd;
    private @Nullable PayloadFormat format;
    private long packetTime;
    private long pictureTime;
    private long lastUnitTime;
    private boolean keyframe;
    private boolean damaged;
    private boolean parametersLead;
    private boolean lostSinceSlice;
    private boolean inFragment;
    private boolean inSlice;

    /** Whether a marker has come since the latest slice began, and nothing was lost since. */
    private boolean marked;

    private int rightMarkers;
    private boolean markerIsWrong;

    Depacketizer(Consumer<AccessUnit> pictures) {
        this.pictures = pictures;
    }

    @Override
    public void accept(RtpPacket packet) {
        PayloadFormat next = PayloadFormat.recognise(packet).orElse(format);
        if (next != format) {
            endPicture();
            discard();
        }
        format = next;
        packetTime += packet.timestamp() - (int) packetTime;
        if (next != null && packet.size() > next.headerSize) {
            unpack(next, packet);
        }
        if (packet.marker() && slicesEnd > 0 && (inSlice || packetTime == pictureTime)) {
            marked = true;
            markerIsWrong |= inFragment;
            if (!markerIsWrong && rightMarkers >= PICTURES_TO_TRUST_MARKER) {
                // What follows the slices, such as the end of a sequence, is part of the picture.
                slicesEnd = picture.position();
                endPicture();
            }
        }
    }

    @Override
    public void packetsLost() {
        // The received part of a broken NAL unit is kept, since a decoder conceals the rest.
        damaged |= slicesEnd > 0 && (inFragment || !marked || markerIsWrong);
        inFragment = false;
        marked = false;
        lostSinceSlice = true;
    }

    @Override
    public void senderChanged() {
        discard();
        format = null;
        marked = false;
        rightMarkers = 0;
        markerIsWrong = false;
    }

    private void unpack(PayloadFormat format, RtpPacket packet) {
        int type = format.type(packet.byteAt(0));
        if (type == format.fragment) {
            addFragment(format, packet);
            return;
        }
        inFragment = false;
        if (type != format.aggregate) {
            addUnit(format, packet.byteAt(0), packet.byteAt(format.headerSize), packet, 0, packet.size());
            return;
        }
        for (int at = format.headerSize; at + 2 < packet.size(); at += 2 + packet.lengthAt(at)) {
            int size = packet.lengthAt(at);
            if (size > format.headerSize && at + 2 + size <= packet.size()) {
                addUnit(format, packet.byteAt(at + 2), packet.byteAt(at + 2 + format.headerSize), packet, at + 2, size);
            }
        }
    }

    private void addFragment(PayloadFormat format, RtpPacket packet) {
        byte flags = packet.byteAt(format.headerSize);
        int size = packet.size() - format.headerSize - 1;
        if (flags < 0 && size > 0) {
            byte header = format.restoredHeader(packet.byteAt(0), flags);
            inFragment = addUnit(format, header, packet.byteAt(format.headerSize + 1), packet, 0, format.headerSize);
        }
        if (!inFragment) {
            damaged |= slicesEnd > 0 && packetTime == pictureTime;
        } else if (makeRoom(size)) {
            packet.appendTo(picture, format.headerSize + 1, size);
            slicesEnd = inSlice ? picture.position() : slicesEnd;
        }
        inFragment &= (flags & 0x40) == 0;
    }

    /**
     * Appends a NAL unit from the payload, with {@code header} in place of its first byte.
     *
     * @param content the byte after the unit's header
     */
    private boolean addUnit(PayloadFormat format, byte header, byte content, RtpPacket packet, int at, int size) {
        int type = format.type(header);
        inSlice = format.isSlice(type);
        if (!format.isUnit(type)
                || (inSlice && !beginSlice(format.startsPicture(type, content)))
                || !makeRoom(4 + size)) {
            return false;
        }
        if (format.isFirstParameters(type)) {
            // A picture that starts here lacks nothing, whatever was lost before.
            lostSinceSlice &= packetTime == pictureTime && slicesEnd > 0;
        }
        parametersLead |= format.isSequenceParameters(type);
        keyframe |= format.isKeySlice(type);
        lastUnitTime = packetTime;
        packet.appendTo(picture.putInt(1).put(header), at + 1, size - 1);
        slicesEnd = inSlice ? picture.position() : slicesEnd;
        return true;
    }

    /** Returns false for the rest of a picture that a wrong marker has ended. */
    private boolean beginSlice(boolean first) {
        if (!first && marked) {
            markerIsWrong = true;
            if (slicesEnd == 0) {
                return false;
            }
        }
        // Where the first slice was lost, only the timestamp tells a new picture.
        if (first || (lostSinceSlice && packetTime != pictureTime)) {
            rightMarkers += marked && slicesEnd > 0 && (keyframe || rightMarkers > 0) ? 1 : 0;
            endPicture();
        }
        if (slicesEnd == 0 && lostSinceSlice && lastUnitTime != packetTime) {
            // These units led up to a picture that was lost.
            discard();
        }
        if (slicesEnd == 0) {
            pictureTime = packetTime;
            // A camera with intra refresh has no IDR slices, and sends its parameter sets where a refresh starts.
            keyframe = parametersLead;
            damaged = !first;
        } else {
            // GStreamer repeats the parameter sets before each slice of a keyframe, where players would take them for a
            // new picture.
            picture.position(keyframe ? slicesEnd : picture.position());
        }
        damaged |= lostSinceSlice;
        parametersLead = false;
        lostSinceSlice = false;
        marked = false;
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

    /** Passes on the picture, and keeps the units that follow its slices for the next. */
    private void endPicture() {
        if (slicesEnd > 0 && format != null) {
            int end = picture.position();
            pictures.accept(new AccessUnit(
                    format,
                    pictureTime,
                    keyframe && !damaged,
                    picture.position(slicesEnd).flip()));
            picture.limit(end).position(slicesEnd).compact();
            slicesEnd = 0;
        }
    }

    private void discard() {
        picture.clear();
        slicesEnd = 0;
        parametersLead = false;
        inFragment = false;
    }
}
