package org.secchi.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.kernel.WarmUp;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.pipeline.stage.Chain;
import org.secchi.telemetry.Telemetry;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipelineTest {
    private static final int FRAMES = 60;

    /** Keeps a hash of each frame's pixels, and can be made to fail. */
    private static final class Collector implements Sink {
        final List<Integer> hashes = new ArrayList<>();
        final List<Telemetry> records = new ArrayList<>();
        Runnable onFrame = () -> {};
        boolean finished;

        @Override
        public void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry) {
            onFrame.run();
            hashes.add(Arrays.hashCode(Frames.bytes(enhanced.view())));
            records.add(telemetry);
        }

        @Override
        public void writeSide(DecodedFrame decoded) {}

        @Override
        public void finish() {
            finished = true;
        }
    }

    /** A real source, with something done to each capture. */
    private record Tampered(Source source, Consumer<DecodedFrame> onFrame, Runnable onAbort) implements Source {
        @Override
        public SourceInfo info() {
            return source.info();
        }

        @Override
        public boolean next(DecodedFrame into) {
            boolean more = source.next(into);
            onFrame.accept(into);
            return more;
        }

        @Override
        public void abort() {
            source.abort();
            onAbort.run();
        }

        @Override
        public void close() {
            source.close();
        }
    }

    private final Collector sink = new Collector();

    private static Source reef() {
        WarmUp.start().join();
        return Frames.open(Needs.clip("reef-green.mp4"), null, 2);
    }

    private void run(Source source, int workers, BooleanSupplier stopped) {
        try (source) {
            new Pipeline(source, Chain.of(Settings.DEFAULTS), sink, _ -> {}, stopped).run(workers);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void everyFrameArrivesInOrderWithTheSamePixelsAsOnOneThread(int workers) {
        // A slow sink keeps the ring full.
        sink.onFrame = () -> LockSupport.parkNanos(3_000_000);
        run(reef(), workers, () -> false);
        assertThat(sink.hashes)
                .isEqualTo(
                        SettingsFixture.live(Method.AUTO)
                                .on(Frames.read(Needs.clip("reef-green.mp4"), FRAMES), 30)
                                .stream()
                                .map(result -> Arrays.hashCode(Frames.bytes(result.frame())))
                                .toList());
        assertThat(sink.records).extracting(Telemetry::frame).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aFailedCaptureEndsTheRunAfterTheFramesBeforeIt() {
        Source failing = new Tampered(reef(), decoded -> failIf(decoded.seconds() >= 1), () -> {});
        assertThatThrownBy(() -> run(failing, 2, () -> false)).hasMessage("injected");
        assertThat(sink.hashes).hasSize(30);
        assertThat(sink.finished).isTrue();
    }

    /** Each stage asks whether to stop before it works, so a fault can be raised on any stage's thread from there. */
    @ParameterizedTest
    @ValueSource(strings = {"fit", "smooth", "apply", "encode"})
    void aFailureInAnyStageEndsTheRunWithItsCause(String stage) {
        AtomicInteger calls = new AtomicInteger();
        BooleanSupplier faulty = () -> {
            failIf(Thread.currentThread().getName().contains(stage) && calls.incrementAndGet() == 20);
            return false;
        };
        assertThatThrownBy(() -> run(reef(), 2, faulty)).hasMessage("injected");
        assertThat(sink.hashes).hasSizeBetween(1, 20);
        assertThat(sink.finished).isTrue();
    }

    @Test
    void aFrameWhoseEnhancementFailsGoesOutUntouchedAndIsCounted() {
        AtomicInteger asked = new AtomicInteger();
        List<RuntimeException> faults = new ArrayList<>();
        Chain faulty = Chain.live(
                Settings.DEFAULTS,
                () -> {
                    failIf(asked.getAndIncrement() % 10 == 5);
                    return Settings.of(Method.GLHDF);
                },
                faults::add);
        try (Source source = reef()) {
            new Pipeline(source, faulty, sink, _ -> {}, () -> false).run(2);
        }

        List<Frame> originals = Frames.read(Needs.clip("reef-green.mp4"), FRAMES);
        assertThat(faults).hasSize(FRAMES / 10);
        for (int i = 0; i < FRAMES; i++) {
            assertThat(sink.hashes.get(i) == Arrays.hashCode(Frames.bytes(originals.get(i))))
                    .isEqualTo(i % 10 == 5);
            assertThat(sink.records.get(i).method()).isEqualTo(i % 10 == 5 ? "none" : "glhdf");
        }
    }

    /** The frames that are in the ring when the encoder fails never reach the smoother, though they changed the method. */
    @Test
    void aChainOutlivesAnEncoderThatFailsAsTheMethodChanges() {
        AtomicInteger captured = new AtomicInteger();
        List<RuntimeException> faults = new ArrayList<>();
        CountDownLatch encoderFailed = new CountDownLatch(1);
        Chain chain = Chain.live(
                Settings.DEFAULTS, () -> Settings.of(captured.get() > 10 ? Method.GLHDF : Method.TASHE), faults::add);
        sink.onFrame = () -> failIf(sink.hashes.size() == 9 && await(() -> captured.get() > 10));
        try (Source first = new Tampered(
                reef(),
                _ -> {
                    if (captured.incrementAndGet() == 11) {
                        await(() -> encoderFailed.getCount() == 0);
                    }
                },
                encoderFailed::countDown)) {
            assertThatThrownBy(() -> new Pipeline(first, chain, sink, _ -> {}, () -> false).run(2))
                    .hasMessage("injected");
        }

        Collector next = new Collector();
        try (Source second = reef()) {
            new Pipeline(second, chain, next, _ -> {}, () -> false).run(2);
        }

        assertThat(faults).isEmpty();
        assertThat(next.records).hasSize(FRAMES).extracting(Telemetry::method).containsOnly("glhdf");
    }

    private static boolean await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
        }
        return true;
    }

    @Test
    void aStopFinishesTheSink() {
        AtomicBoolean stopped = new AtomicBoolean();
        sink.onFrame = () -> stopped.set(sink.hashes.size() == 9);
        run(reef(), 2, stopped::get);
        assertThat(sink.hashes).hasSize(10);
        assertThat(sink.finished).isTrue();
    }

    @Test
    void stagesSleepWhileTheyWait() {
        Thread capture = Thread.currentThread();
        AtomicBoolean allAsleep = new AtomicBoolean();
        sink.onFrame = () -> {
            // With the encoder held, every other thread must come to rest. A spinning one would stay runnable.
            for (int i = 0; i < 3000 && !allAsleep.get(); i++) {
                LockSupport.parkNanos(10_000_000);
                allAsleep.set(Thread.getAllStackTraces().keySet().stream()
                        .filter(thread ->
                                thread.equals(capture) || thread.getName().matches("secchi-(fit|smooth|apply).*"))
                        .allMatch(thread -> thread.getState() == Thread.State.WAITING));
            }
            failIf(!allAsleep.get());
        };
        run(reef(), 2, () -> false);
        assertThat(allAsleep).isTrue();
    }

    private static void failIf(boolean condition) {
        if (condition) {
            throw new IllegalStateException("injected");
        }
    }
}
