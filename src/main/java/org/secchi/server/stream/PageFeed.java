package org.secchi.server.stream;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.secchi.media.Encoding;
import org.secchi.media.LiveEncoder;
import org.secchi.media.NativeFrame;
import org.secchi.media.Rational;
import org.secchi.media.Stacker;

/** Encodes a feed that only the page uses, while one does. It has its own thread, and skips frames if it must. */
final class PageFeed {
    private static final Encoding ENCODING = Encoding.of("h264");
    private static final int PAIR_WIDTH = 1280;
    private static final int THUMBNAIL_WIDTH = 256;

    /** Of 30 or 60 frames a second, these steps leave 30 and 10. */
    private static final long PAIR_STEP = Rational.TICK.denominator() / 45;

    private static final long THUMBNAIL_STEP = Rational.TICK.denominator() / 11;

    private static final Duration NAP = Duration.ofMillis(100);

    private final boolean pair;
    private final Hub hub;
    private final LatestShot latest;
    private final Consumer<String> log;
    private final Worker worker = new Worker("page-feed", this::run);
    private long lastTime = Long.MIN_VALUE;

    PageFeed(Feed feed, LatestShot latest, Consumer<String> log) {
        pair = feed == Feed.PAIR;
        hub = new Hub(feed);
        this.latest = latest;
        this.log = log;
    }

    private void run() {
        while (worker.rest(NAP)) {
            try {
                if (hub.hasSubscribers()) {
                    encodeWhileWatched();
                }
            } catch (RuntimeException e) {
                log.accept("cannot encode for the page: " + Worker.explain(e));
                var _ = worker.rest(Duration.ofSeconds(5));
            }
        }
    }

    private void encodeWhileWatched() {
        try (Stacker stacker = new Stacker();
                LiveEncoder encoder = new LiveEncoder(ENCODING, hub::publish)) {
            while (hub.hasSubscribers() && !worker.getAsBoolean()) {
                latest.after(lastTime + (pair ? PAIR_STEP : THUMBNAIL_STEP), NAP)
                        .ifPresent(shot -> {
                            try (shot) {
                                lastTime = shot.time();
                                NativeFrame frame = pair
                                        ? stacker.stack(List.of(shot.raw(), shot.enhanced()), PAIR_WIDTH)
                                        : stacker.stack(List.of(shot.enhanced()), THUMBNAIL_WIDTH);
                                encoder.encode(
                                        frame, shot.source(), shot.time(), shot.telemetry(), hub.wantsKeyframe());
                            }
                        });
            }
        }
    }

    Hub hub() {
        return hub;
    }

    Worker worker() {
        return worker;
    }
}
