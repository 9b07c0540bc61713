package org.secchi.media.live;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.Telemetry;

/** One coded frame or audio packet of a served stream. Whoever holds it closes it. */
public final class StreamPacket implements AutoCloseable {
    private final Track track;
    private final Packet packet;
    private final @Nullable Telemetry telemetry;
    private final long made;

    /** Takes over a packet whose times are in {@link Rational#TICK}s. */
    StreamPacket(Track track, Packet packet, @Nullable Telemetry telemetry, long made) {
        this.track = track;
        this.packet = packet;
        this.telemetry = telemetry;
        this.made = made;
    }

    /** The same packet for another holder. The bytes are not copied. */
    public StreamPacket share() {
        return new StreamPacket(track, packet.share(), telemetry, made);
    }

    public Track track() {
        return track;
    }

    public boolean isKeyframe() {
        return track instanceof Track.Video && packet.isKeyframe();
    }

    /** The presentation time on the {@link StreamClock}. */
    public long time() {
        return packet.raw().pts();
    }

    public int size() {
        return packet.raw().size();
    }

    /** When it left the encoder or reached us from the camera, on the scale of {@link System#nanoTime}. */
    public long made() {
        return made;
    }

    /** The record of a frame that Secchi encoded. */
    public Optional<Telemetry> telemetry() {
        return Optional.ofNullable(telemetry);
    }

    /** Whether it is a NO SIGNAL frame, and not the camera's. */
    public boolean isSlate() {
        return telemetry != null && telemetry.live() != null && telemetry.live().noSignal();
    }

    public Packet packet() {
        return packet;
    }

    @Override
    public void close() {
        packet.close();
    }
}
