package org.secchi.server;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.secchi.frame.Format;
import org.secchi.media.Rational;
import org.secchi.media.SourceInfo;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.live.LiveEncoder;
import org.secchi.media.live.StreamPacket;
import org.secchi.server.fanout.Subscription;
import org.secchi.telemetry.Telemetry;

/**
 * Makes the packets of a tiny H.264 stream of ten frames a second, which the caller closes. Beside the keyframes that
 * are asked for, the first frame is one, and so is a frame more than a second after the last keyframe.
 */
public final class TestVideo implements AutoCloseable {
    private static final Rational RATE = new Rational(10, 1);
    private static final long FRAME_TICKS = RATE.periodIn(Rational.TICK);

    private final Deque<StreamPacket> encoded = new ArrayDeque<>();
    private final LiveEncoder encoder = new LiveEncoder(EncoderSettings.of("h264"), encoded::add);
    private final NativeFrame frame = new NativeFrame();
    private Format format = Format.ofUsualVideo(64, 48);
    private long frames;

    public void resize(int width, int height) {
        format = Format.ofUsualVideo(width, height);
    }

    public StreamPacket keyframe() {
        return next(true, false);
    }

    public StreamPacket interFrame() {
        return next(false, false);
    }

    /** A frame whose telemetry says NO SIGNAL. */
    public StreamPacket slate(boolean keyframe) {
        return next(keyframe, true);
    }

    private StreamPacket next(boolean keyframe, boolean noSignal) {
        frame.writable(format).planes().forEach(plane -> plane.data().fill((byte) 128));
        Telemetry.Live live = new Telemetry.Live(Instant.EPOCH, 0, 0, noSignal);
        Telemetry telemetry = new Telemetry(frames, frames / 10.0, "none", null, 0, 0, 0, 0, false, live, null, null);
        encoder.encode(frame, SourceInfo.generated(format, RATE), frames++ * FRAME_TICKS, telemetry, keyframe);
        return encoded.remove();
    }

    /** Empties the subscription, and returns the numbers of the frames that it held. */
    public static List<Integer> drain(Subscription subscription) {
        return drain(subscription, packet -> (int) (packet.time() / FRAME_TICKS));
    }

    /** Empties the subscription, and returns one property of each packet. */
    public static <T> List<T> drain(Subscription subscription, Function<StreamPacket, T> property) {
        List<T> values = new ArrayList<>();
        while (true) {
            try (StreamPacket packet = subscription.poll(Duration.ZERO)) {
                if (packet == null) {
                    return values;
                }
                values.add(property.apply(packet));
            }
        }
    }

    @Override
    public void close() {
        encoder.close();
        frame.close();
    }
}
