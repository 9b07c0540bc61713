package org.secchi.media.input;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.NalSyntax;
import org.secchi.telemetry.ReorderBuffer;
import org.secchi.telemetry.Sei;

/** Reads the telemetry back out of a video, without decoding it. */
public final class EmbeddedTelemetry {
    /** A live stream has no end at which to notice that it carries none. */
    private static final int MAX_LIVE_FRAMES_WITHOUT_TELEMETRY = 150;

    private EmbeddedTelemetry() {}

    /** Passes on each record's JSON in frame order, until the video ends or a stop is asked for. */
    public static void read(Address address, BooleanSupplier stopped, Consumer<String> records) {
        ReorderBuffer order = new ReorderBuffer(records);
        try (PacketInput input = PacketInput.open(address, stopped)) {
            AVCodecParameters codec = input.video().codecpar();
            NalSyntax syntax = Ffmpeg.nalSyntax(codec)
                    .orElseThrow(() ->
                            new SecchiException(address + " holds no telemetry: only H.264 and H.265 can, and it is "
                                    + Ffmpeg.codecName(codec.codec_id())));
            if (!readAll(input, syntax, order) && !stopped.getAsBoolean()) {
                throw new SecchiException(
                        address + " holds no telemetry: Secchi did not make it, or it was re-encoded since");
            }
        } finally {
            order.flush();
        }
    }

    private static boolean readAll(PacketInput input, NalSyntax syntax, ReorderBuffer order) {
        long patience = input.isLive() ? MAX_LIVE_FRAMES_WITHOUT_TELEMETRY : Long.MAX_VALUE;
        boolean found = false;
        while (found || patience > 0) {
            try (Packet packet = input.read()) {
                if (packet == null) {
                    break;
                }
                if (packet.stream() == input.video().index()) {
                    patience--;
                    for (String text : Sei.read(syntax, packet.bytes())) {
                        found |= order.add(text);
                    }
                }
            }
        }
        return found;
    }
}
