package org.secchi.media;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.SecchiException;
import org.secchi.telemetry.NalSyntax;
import org.secchi.telemetry.Sei;
import org.secchi.telemetry.Telemetry;
import org.secchi.telemetry.TelemetryJson;

/** Encodes frames, puts each one's telemetry into its packet, and muxes them with the source's own sound. */
public final class VideoSink implements Sink, AutoCloseable {

    private final Resources resources = new Resources();
    private final Target target;
    private final Encoder encoder;
    private final Muxer muxer;
    private final AVStream video;
    private final Packet packet;
    private final Optional<NalSyntax> syntax;
    private final Map<Integer, SoundCopy> sounds = new HashMap<>();

    /** An encoder holds frames back and reorders them, so each record waits here under its frame's time. */
    private final TreeMap<Long, String> awaitingPacket = new TreeMap<>();

    /** A stream is not interleaved, and RTMP refuses anything earlier than its first packet, which must be video. */
    private double soundStart;

    /**
     * @param destination where the bytes go, which for a file may be another name than the target's own
     */
    public VideoSink(
            Target target, Address destination, SourceInfo source, BooleanSupplier stopped, Consumer<String> warnings) {
        this.target = target;
        soundStart = target.isStream() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        try {
            encoder = resources.add(new Encoder(target, source), Encoder::close);
            packet = resources.add(new Packet(), Packet::close);
            muxer = resources.add(new Muxer(target.container(), destination, stopped), Muxer::close);
            video = muxer.addVideo(encoder);
            source.appearance().applyTo(video);
            syntax = Ffmpeg.nalSyntax(video.codecpar());
            for (SoundTrack track : source.sounds()) {
                if (target.container().holds(track.codec())
                        && track.stream().codecpar().sample_rate() > 0) {
                    sounds.put(track.index(), new SoundCopy(track, target, muxer));
                } else if (!target.isRaw() && !target.isPicture()) {
                    warnings.accept(target.address() + " cannot hold the " + Ffmpeg.codecName(track.codec())
                            + " sound, so it is left out; a .mkv or .mov file can");
                }
            }
            muxer.start(source.live());
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    @Override
    public void write(NativeFrame enhanced, Capture capture, Telemetry telemetry) {
        if (target.isPicture() && telemetry.frame() > 0) {
            throw new SecchiException("the input is animated, and " + target.address() + " can hold only one picture");
        }
        long pts = encoder.send(enhanced, capture.pts, capture.duration, false);
        if (syntax.isPresent()) {
            awaitingPacket.put(pts, TelemetryJson.of(telemetry));
        }
        writePackets();
    }

    @Override
    public void writeSound(Capture capture) {
        for (Packet sound : capture.sound) {
            SoundCopy copy = sounds.get(sound.stream());
            if (copy != null) {
                copy.write(sound, soundStart);
            }
        }
    }

    @Override
    public void finish() {
        encoder.flush();
        writePackets();
        muxer.finish();
    }

    private void writePackets() {
        while (encoder.receive(packet)) {
            String record = awaitingPacket.remove(packet.raw().pts());
            if (record != null) {
                syntax.flatMap(nal -> Sei.insertion(nal, packet.bytes(), record))
                        .ifPresent(packet::insert);
            }
            // What is left before this packet's decoding time belongs to frames that the encoder chose to skip.
            awaitingPacket.headMap(packet.raw().dts()).clear();
            soundStart =
                    Math.min(soundStart, packet.raw().dts() * encoder.timeBase().value());
            muxer.write(packet, encoder.timeBase(), video);
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
