package org.secchi.server.camera;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.secchi.frame.Format;
import org.secchi.media.DecodedFrame;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Rational;
import org.secchi.media.Sink;
import org.secchi.media.Size;
import org.secchi.media.SourceInfo;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.live.LiveEncoder;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.telemetry.Telemetry;

/**
 * A stream's enhanced feed. It outlives the camera's connections, so frame numbers and times continue across them. Sound
 * goes from the camera straight to the hub.
 *
 * <p>This object's lock is held while encoding, which may hang. Only threads that encode for this feed may take it.
 */
final class EnhancedFeed implements Sink {
    private static final Size SIZE_WITHOUT_CAMERA = new Size(1280, 720);
    private static final long MIN_FRAME_INTERVAL = Rational.TICK.denominator() / 1000;

    private final PacketHub hub = new PacketHub(Feed.ENHANCED, System::nanoTime);
    private final LatestFrame latest = new LatestFrame();
    private final NoSignalSlate slate = new NoSignalSlate();
    private final List<Consumer<Telemetry>> listeners = new CopyOnWriteArrayList<>();
    private final FrameRateMeter rateMeter = new FrameRateMeter(System::nanoTime);
    private final SignalMonitor signal;
    private final LiveEncoder encoder;
    private volatile Supplier<SourceInfo> camera;
    private SourceInfo source;
    private long frames;
    private long firstTime;
    private long lastTime = -MIN_FRAME_INTERVAL;
    private volatile long droppedByEarlierConnections;
    private volatile long dropped;

    EnhancedFeed(EncoderSettings encoding, SignalMonitor signal) {
        this.signal = signal;
        encoder = new LiveEncoder(encoding, hub::publish);
        Size size = Objects.requireNonNullElse(encoding.size(), SIZE_WITHOUT_CAMERA);
        source = SourceInfo.generated(Format.ofUsualVideo(size.width(), size.height()), NoSignalSlate.RATE);
        camera = () -> source;
    }

    /** Announces the connection that the next frames are from. Call it while no pipeline is running. */
    void connect(Supplier<SourceInfo> info) {
        camera = info;
        droppedByEarlierConnections = dropped;
    }

    @Override
    public synchronized void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry) {
        boolean firstAfterGap = !signal.isLive();
        source = camera.get();
        dropped = droppedByEarlierConnections + decoded.dropped();
        send(decoded.pixels(), enhanced, decoded.pts(), telemetry.withDropped(dropped), firstAfterGap);
        rateMeter.count(Objects.requireNonNull(telemetry.live()).latencyMs());
        signal.frameSent(source.original());
    }

    /** Sends a NO SIGNAL frame, unless the camera is live. */
    synchronized void sendSlate(LongSupplier time) {
        if (!signal.isLive()) {
            NativeFrame frame = slate.frameIn(source.format());
            send(frame, frame, time.getAsLong(), slate.telemetry(dropped), false);
        }
    }

    private void send(NativeFrame raw, NativeFrame enhanced, long wantedTime, Telemetry telemetry, boolean keyframe) {
        long time = Math.max(wantedTime, lastTime + MIN_FRAME_INTERVAL);
        firstTime = frames == 0 ? time : firstTime;
        Telemetry numbered = telemetry.withPosition(frames, (time - firstTime) * Rational.TICK.value());
        // With no subscriber, a frame is encoded only so that the hub can describe the stream.
        if (hub.hasSubscribers() || !encoder.hasDescribed(enhanced.format())) {
            encoder.encode(enhanced, source, time, numbered, keyframe || hub.wantsKeyframe());
        }
        frames++;
        lastTime = time;
        latest.set(raw, enhanced, source, time, numbered);
        listeners.forEach(listener -> listener.accept(numbered));
    }

    /** The listener must be quick. Running the result removes it. */
    Runnable addTelemetryListener(Consumer<Telemetry> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    @Override
    public synchronized void reduceEffort(boolean on) {
        encoder.reduceEffort(on);
    }

    FrameRequirements requirements() {
        return encoder.requirements();
    }

    PacketHub hub() {
        return hub;
    }

    LatestFrame latest() {
        return latest;
    }

    FrameRateMeter rateMeter() {
        return rateMeter;
    }

    long dropped() {
        return dropped;
    }

    @Override
    public synchronized void close() {
        encoder.close();
        slate.close();
        latest.close();
    }
}
