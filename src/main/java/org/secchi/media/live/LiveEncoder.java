package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;

import java.util.List;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Rational;
import org.secchi.media.Sink;
import org.secchi.media.SourceInfo;
import org.secchi.media.encode.Encoder;
import org.secchi.media.encode.EncoderFactory;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.encode.FrameSei;
import org.secchi.media.encode.OutputTarget;
import org.secchi.media.encode.TelemetryMatcher;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.Telemetry;

/** Encodes a served stream. It restarts when the format changes, and sends a keyframe each second and on request. */
public final class LiveEncoder implements AutoCloseable {
    /** A camera's rate is an estimate, which differs a little on each connection. */
    private static final double RATE_TOLERANCE = 0.2;

    private final OutputTarget target;
    private final Consumer<StreamPacket> out;

    private @Nullable EncoderSession session;
    private long lastKeyframe;
    private boolean described;
    private boolean reducedEffort;

    private record EncoderSession(
            SourceInfo source,
            Encoder encoder,
            TelemetryMatcher matcher,
            VideoPacketNormalizer normalizer,
            Packet packet) {}

    /** The consumer takes over each packet. */
    public LiveEncoder(EncoderSettings encoding, Consumer<StreamPacket> out) {
        target = OutputTarget.broadcast(encoding);
        this.out = out;
    }

    public FrameRequirements requirements() {
        return target.requirements();
    }

    /**
     * The time is on the {@link StreamClock}, and must rise. The source gives the rate and the tags, and the frame its
     * format.
     */
    public void encode(NativeFrame frame, SourceInfo source, long time, Telemetry telemetry, boolean keyframe) {
        EncoderSession current = sessionFor(source.withFormat(frame.format()));
        long period = source.frameRate().periodIn(Rational.TICK);
        try {
            current.encoder.reduceEffort(reducedEffort);
            boolean due = time - lastKeyframe >= Rational.TICK.denominator() + period / 2;
            long pts = current.encoder.send(frame, time, period, keyframe || due);
            current.matcher.expect(pts, new FrameSei(List.of(), telemetry));
            publishPackets(current);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** As {@link Sink#reduceEffort}. */
    public void reduceEffort(boolean on) {
        reducedEffort = on;
    }

    /** Whether a packet of this format has come out since the encoder last started. */
    public boolean hasDescribed(Format format) {
        return described && session != null && session.source.format().equals(format);
    }

    private void publishPackets(EncoderSession current) {
        Packet packet = current.packet;
        while (current.encoder.receive(packet)) {
            described = true;
            lastKeyframe = packet.isKeyframe() ? packet.raw().pts() : lastKeyframe;
            current.normalizer
                    .normalize(packet.share(), current.matcher.take(packet))
                    .ifPresent(out);
        }
    }

    private EncoderSession sessionFor(SourceInfo source) {
        if (session != null
                && session.source.format().equals(source.format())
                && session.source.display().equals(source.display())
                && Math.abs(session.source.frameRate().value()
                                        / source.frameRate().value()
                                - 1)
                        < RATE_TOLERANCE) {
            return session;
        }
        close();
        Encoder encoder = EncoderFactory.open(target, source);
        AVCodecParameters codec = avcodec_parameters_alloc();
        avcodec_parameters_from_context(codec, encoder.context());
        session = new EncoderSession(
                source,
                encoder,
                new TelemetryMatcher(),
                new VideoPacketNormalizer(codec, source.frameRate()),
                new Packet());
        avcodec_parameters_free(codec);
        return session;
    }

    /** Frees the encoder. A later frame starts a new one. */
    @Override
    public void close() {
        if (session != null) {
            session.packet.close();
            session.normalizer.close();
            session.encoder.close();
        }
        session = null;
        described = false;
    }
}
