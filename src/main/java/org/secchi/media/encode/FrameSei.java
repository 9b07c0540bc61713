package org.secchi.media.encode;

import java.nio.ByteBuffer;
import java.util.List;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.Sei;
import org.secchi.telemetry.SeiWriter;
import org.secchi.telemetry.Telemetry;

/**
 * What goes into an encoded frame's SEI messages.
 *
 * @param cameraMessages the camera's own messages, each with its UUID
 */
public record FrameSei(List<byte[]> cameraMessages, Telemetry telemetry) {
    /**
     * Inserts the messages before the packet's picture. A live frame also gets a time stamp, unless it has the
     * camera's.
     */
    public void writeInto(Packet packet, SeiWriter writer) {
        boolean stamped = false;
        for (byte[] message : cameraMessages) {
            stamped |= Sei.isTimeStamp(message);
            insert(writer.unitFor(packet.bytes(), message), packet, writer);
        }
        if (telemetry.live() != null && !stamped) {
            insert(writer.unitFor(packet.bytes(), telemetry.live().captured()), packet, writer);
        }
        insert(writer.unitFor(packet.bytes(), telemetry), packet, writer);
    }

    private static void insert(ByteBuffer unit, Packet packet, SeiWriter writer) {
        packet.insert(writer.offset(), unit);
    }
}
