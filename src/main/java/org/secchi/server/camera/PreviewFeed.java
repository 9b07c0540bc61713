package org.secchi.server.camera;

import java.time.Duration;
import java.util.List;
import org.secchi.Log;
import org.secchi.media.Rational;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.encode.FrameStacker;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.live.LiveEncoder;
import org.secchi.motion.stabilize.FrameWarp;
import org.secchi.server.fanout.Feed;
import org.secchi.server.fanout.PacketHub;
import org.secchi.server.fanout.WorkerThread;
import org.secchi.telemetry.Telemetry;

/** Encodes a feed that only the page uses, and only while it has viewers. It has its own thread, and skips frames if it must. */
final class PreviewFeed {
    private static final EncoderSettings ENCODING = EncoderSettings.of("h264");
    private static final int PAIR_WIDTH = 1280;
    private static final int THUMBNAIL_WIDTH = 256;

    /** Of 30 or 60 frames a second, these intervals leave 30 and 10. */
    private static final long MIN_PAIR_INTERVAL = Rational.TICK.denominator() / 45;

    private static final long MIN_THUMBNAIL_INTERVAL = Rational.TICK.denominator() / 11;

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final boolean pair;
    private final PacketHub hub;
    private final LatestFrame latest;
    private final WorkerThread worker = new WorkerThread("preview", this::run);
    private long lastTime = Long.MIN_VALUE;

    PreviewFeed(Feed feed, LatestFrame latest) {
        pair = feed == Feed.PAIR;
        hub = new PacketHub(feed, System::nanoTime);
        this.latest = latest;
    }

    private void run() {
        while (worker.sleep(POLL_INTERVAL)) {
            try {
                if (hub.hasSubscribers()) {
                    encodeWhileWatched();
                }
            } catch (RuntimeException e) {
                Log.info("cannot encode for the page: " + WorkerThread.explain(e));
                var _ = worker.sleep(RETRY);
            }
        }
    }

    private void encodeWhileWatched() {
        FrameWarp warp = new FrameWarp();
        try (FrameStacker stacker = new FrameStacker();
                NativeFrame steady = new NativeFrame();
                LiveEncoder encoder = new LiveEncoder(ENCODING, hub::publish)) {
            while (hub.hasSubscribers() && !worker.isStopping()) {
                latest.awaitAfter(lastTime + (pair ? MIN_PAIR_INTERVAL : MIN_THUMBNAIL_INTERVAL), POLL_INTERVAL)
                        .ifPresent(frames -> {
                            try (frames) {
                                lastTime = frames.time();
                                NativeFrame frame = pair
                                        ? stacker.stack(
                                                List.of(rawInRegister(frames, warp, steady), frames.enhanced()),
                                                PAIR_WIDTH)
                                        : stacker.stack(List.of(frames.enhanced()), THUMBNAIL_WIDTH);
                                encoder.encode(
                                        frame, frames.source(), frames.time(), frames.telemetry(), hub.wantsKeyframe());
                            }
                        });
            }
        }
    }

    /** The wipe compares the same place in both pictures, so the raw one is stabilized as the enhanced one was. */
    private static NativeFrame rawInRegister(FramePair frames, FrameWarp warp, NativeFrame steady) {
        Telemetry.Stabilized stabilized = frames.telemetry().stabilized();
        if (stabilized == null) {
            return frames.raw();
        }
        warp.run(
                frames.raw().view(),
                stabilized.viewport(),
                steady.writable(frames.raw().format()));
        return steady;
    }

    PacketHub hub() {
        return hub;
    }

    WorkerThread worker() {
        return worker;
    }
}
