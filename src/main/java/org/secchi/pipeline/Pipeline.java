package org.secchi.pipeline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.palette.Palette;
import org.secchi.frame.Frame;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.decode.ReadAhead;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.pipeline.stage.Chain;
import org.secchi.pipeline.stage.FrameContext;
import org.secchi.pipeline.stage.LookAheadStage;
import org.secchi.pipeline.stage.StageGroup;
import org.secchi.telemetry.Telemetry;

/**
 * Runs a source through a {@link Chain} into a sink. The chain's first stages run on the capturing thread, each later
 * group of stages has its own threads on the ring, and the sink has the last.
 *
 * <p>After a failure or a stop, the remaining frames skip the stages. So the ring always drains, no thread is left
 * waiting, and the sink is finished with the frames that it has.
 */
public final class Pipeline {
    /** The codecs have queues of their own. A larger ring would add only memory, and delay when the encoder is slow. */
    private static final int RING_SIZE = 4;

    /** The ring's element. The last of a run has no pictures, only the last packets of the side tracks. */
    private record Entry(DecodedFrame decoded, NativeFrame enhanced, FrameContext context) implements AutoCloseable {
        Entry() {
            this(new DecodedFrame(), new NativeFrame(), new FrameContext());
        }

        @Override
        public void close() {
            decoded.close();
            enhanced.close();
        }
    }

    private final Source source;
    private final Chain chain;
    private final Sink sink;
    private final Consumer<Telemetry> listener;
    private final BooleanSupplier stopped;
    private final AtomicReference<@Nullable Throwable> stageFailure = new AtomicReference<>();
    private Governor governor = new Governor();
    private Supplier<Palette> palette = () -> Palette.WHITE_HOT;
    private @Nullable Throwable sourceFailure;
    private boolean ended;
    private long frames;

    /** The listener gets each frame's record after the sink has taken the frame, on the sink's thread. */
    public Pipeline(Source source, Chain chain, Sink sink, Consumer<Telemetry> listener, BooleanSupplier stopped) {
        this.source = source;
        this.chain = chain;
        this.sink = sink;
        this.listener = listener;
        this.stopped = stopped;
    }

    /** Takes a governor that outlives this run, as a camera's outlives a connection. */
    public Pipeline governedBy(Governor shared) {
        governor = shared;
        return this;
    }

    /** Gives the sink its frames in the {@link Palette#outputFormat} of the palette in force, and not in the source's. */
    public Pipeline withOutputFor(Supplier<Palette> inForce) {
        palette = inForce;
        return this;
    }

    /** One of the ring's frames is always being captured, so more workers than this would have nothing to do. */
    public static int usefulWorkers() {
        return Math.min(Runtime.getRuntime().availableProcessors(), RING_SIZE - 1);
    }

    /** Captures on the calling thread until the end, and throws the first failure of any stage. Call it once. */
    public void run(int workers) {
        LookAheadStage lookAhead = chain.lookAhead().orElse(null);
        try (Source delayed = lookAhead == null
                        ? null
                        : new ReadAhead(
                                source, lookAhead.seconds(), next -> lookAhead.analyse(next.frame(), next.seconds()));
                Ring<Entry> ring = new Ring<>(RING_SIZE, Entry::new, Entry::close, steps(workers))) {
            Consumer<Entry> capture = entry -> capture(delayed == null ? source : delayed, entry);
            ring.publish(capture);
            if (!ended && !source.info().live()) {
                // No code has been compiled yet, and more frames would only hold up the first.
                ring.drain();
            }
            while (!ended) {
                ring.publish(capture);
            }
        }
        try {
            sink.finish();
        } catch (RuntimeException e) {
            stageFailure.compareAndSet(null, e);
        }
        switch (stageFailure.get() != null ? stageFailure.get() : sourceFailure) {
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case null, default -> {}
        }
    }

    private List<Ring.Step<Entry>> steps(int workers) {
        List<Ring.Step<Entry>> steps = new ArrayList<>();
        for (StageGroup group : chain.groups().subList(1, chain.groups().size())) {
            steps.add(new Ring.Step<>(group.name(), group.isParallel() ? workers : 1, entry -> {
                if (entry.context.hasPictures() && !attempt(() -> group.process(entry.context))) {
                    group.reset();
                }
            }));
        }
        steps.add(new Ring.Step<>("encode", 1, entry -> attempt(() -> write(entry))));
        return steps;
    }

    private void capture(Source from, Entry entry) {
        try {
            ended = !isRunning() || !from.next(entry.decoded);
            if (!ended) {
                Frame input = entry.decoded.frame();
                Frame output = entry.enhanced.writableFor(input, palette.get().outputFormat(input.format()));
                chain.start(entry.context, input, entry.decoded.seconds(), output);
                chain.groups().getFirst().process(entry.context);
            }
        } catch (RuntimeException | Error e) {
            // The frames before it are good, so they still go out.
            sourceFailure = e;
            ended = true;
            if (entry.context.hasPictures()) {
                chain.groups().getFirst().reset();
            }
        }
        if (ended) {
            entry.context.releasePictures();
        }
    }

    private void write(Entry entry) {
        DecodedFrame decoded = entry.decoded;
        if (entry.context.hasPictures()) {
            entry.context.releasePictures();
            Telemetry.Live live = null;
            if (source.info().live()) {
                govern(decoded.backlog());
                long age = System.nanoTime() - decoded.arrived();
                live = new Telemetry.Live(Instant.now().minusNanos(age), age / 1e6, decoded.dropped(), false);
            }
            Telemetry telemetry = inCameraPixels(entry.context.telemetry(frames++, live));
            sink.write(entry.enhanced, decoded, telemetry);
            listener.accept(telemetry);
        }
        sink.writeSide(decoded);
        decoded.release();
    }

    private Telemetry inCameraPixels(Telemetry telemetry) {
        Telemetry.Stabilized stabilized = telemetry.stabilized();
        if (stabilized == null) {
            return telemetry;
        }
        Size camera = source.info().original();
        return telemetry.withCameraScale(
                scale(camera.width(), stabilized.viewport().width()),
                scale(camera.height(), stabilized.viewport().height()));
    }

    /** A side that has lost one pixel was cropped to an even length, and not scaled. */
    private static double scale(int ofCamera, int ofFrame) {
        return ofCamera == ofFrame + 1 ? 1 : (double) ofCamera / ofFrame;
    }

    private void govern(double backlog) {
        Governor.Economy step = governor.observe(System.nanoTime() / 1e9, backlog);
        chain.economize(step != Governor.Economy.NONE);
        sink.reduceEffort(step == Governor.Economy.ENCODER);
    }

    /** Returns whether the work was done. */
    private boolean attempt(Runnable work) {
        try {
            if (isRunning()) {
                work.run();
                return true;
            }
        } catch (RuntimeException | Error e) {
            stageFailure.compareAndSet(null, e);
            source.abort();
        }
        return false;
    }

    /** Once false it stays false, so a frame that skips one stage skips all that follow. */
    private boolean isRunning() {
        return stageFailure.get() == null && !stopped.getAsBoolean();
    }
}
