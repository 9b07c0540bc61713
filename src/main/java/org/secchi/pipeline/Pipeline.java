package org.secchi.pipeline;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.Detector;
import org.secchi.detect.FrameTargets;
import org.secchi.enhance.Enhancer;
import org.secchi.frame.Frame;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Sink;
import org.secchi.media.Source;
import org.secchi.telemetry.Telemetry;

/**
 * Runs a source through an enhancer into a sink: capture, analyse (N threads), smooth, apply (N threads), detect
 * if asked, encode.
 *
 * <p>After a failure or a stop, the stages pass the remaining slots on untouched. So the ring always drains, nobody is
 * left waiting, and the sink is finished with the frames that it has.
 */
public final class Pipeline {
    /** The codecs have queues of their own. More slots would add only memory, and delay when the encoder is slow. */
    private static final int SLOTS = 4;

    /** A machine that cannot keep up looks for targets in one of so many frames. */
    private static final int EASED_DETECTION = 3;

    private final Source source;
    private final Enhancer enhancer;
    private final Sink sink;
    private final Consumer<Telemetry> listener;
    private final BooleanSupplier stopped;
    private final AtomicReference<@Nullable Throwable> stageFailure = new AtomicReference<>();
    private Consumer<RuntimeException> onFault = fault -> {
        throw fault;
    };
    private @Nullable Throwable sourceFailure;
    private @Nullable Governor governor;
    private @Nullable Detector detector;
    private @Nullable FrameTargets targets;
    private int unseen;
    private volatile boolean economizes;
    private boolean ended;
    private long frames;

    /**
     * @param listener hears of each frame after the sink has taken it, on the encoder's thread
     */
    public Pipeline(
            Source source, Enhancer enhancer, Sink sink, Consumer<Telemetry> listener, BooleanSupplier stopped) {
        this.source = source;
        this.enhancer = enhancer;
        this.sink = sink;
        this.listener = listener;
        this.stopped = stopped;
    }

    /** Makes a frame whose enhancement fails go out untouched, and tells the listener why. Otherwise it ends the run. */
    public Pipeline survivingFaults(Consumer<RuntimeException> faults) {
        onFault = faults;
        return this;
    }

    /** Lets the governor save work when a live source falls behind. */
    public Pipeline governedBy(Governor governor) {
        this.governor = governor;
        return this;
    }

    /** Has the detector, if there is one, look at the enhanced frames. */
    public Pipeline detecting(@Nullable Detector detector) {
        this.detector = detector;
        return this;
    }

    /** One slot is always with the capture, so more workers than this would have nothing to do. */
    public static int usefulWorkers() {
        return Math.min(Runtime.getRuntime().availableProcessors(), SLOTS - 1);
    }

    /** Captures on the calling thread until the end, and throws the first failure of any stage. Call it once. */
    public void run(int workers) {
        List<Ring.Stage> stages = List.of(
                new Ring.Stage("analyse", workers, onFrames(slot -> enhance(slot, slot.job::analyse))),
                new Ring.Stage("smooth", 1, onFrames(slot -> enhance(slot, () -> enhancer.smooth(slot.job)))),
                new Ring.Stage("apply", workers, onFrames(this::apply)),
                new Ring.Stage("detect", detector == null ? 0 : 1, onFrames(this::detect)),
                new Ring.Stage("encode", 1, slot -> attempt(() -> encode(slot))));
        try (Ring ring = new Ring(
                SLOTS, stages.stream().filter(stage -> stage.threads() > 0).toList())) {
            Consumer<Slot> capture = this::capture;
            ring.publish(capture);
            if (!ended && !source.info().live()) {
                // Nothing has been compiled yet, and others beside it would only hold up the first frame.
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

    private void capture(Slot slot) {
        try {
            ended = !isRunning() || !source.next(slot.decoded);
            if (!ended) {
                slot.faulty = false;
                enhance(slot, () -> enhancer.plan(slot.job, slot.decoded.frame(), slot.decoded.seconds()));
            }
        } catch (RuntimeException | Error e) {
            // The frames before it are good, so they still go out.
            sourceFailure = e;
            ended = true;
        }
        slot.last = ended;
    }

    private void apply(Slot slot) {
        Frame in = slot.decoded.frame();
        Frame out = slot.enhanced.writableFor(in);
        enhance(slot, () -> slot.job.apply(in, out));
        if (slot.faulty) {
            slot.job.passThrough(in, out);
        }
    }

    private void detect(Slot slot) {
        if (detector != null && (!economizes || slot.job.sceneCut() || ++unseen >= EASED_DETECTION)) {
            unseen = 0;
            targets = detector.detect(slot.enhanced.view(), slot.job.sceneCut());
        }
        slot.targets = targets;
    }

    private void enhance(Slot slot, Runnable step) {
        try {
            if (!slot.faulty) {
                step.run();
            }
        } catch (RuntimeException e) {
            onFault.accept(e);
            slot.faulty = true;
        }
    }

    private void encode(Slot slot) {

        if (!slot.last) {
            govern(slot.decoded);
            Telemetry telemetry =
                    Description.of(slot.job, frames++, slot.decoded.seconds(), timing(slot.decoded), slot.targets);
            sink.write(slot.enhanced, slot.decoded, telemetry);
            listener.accept(telemetry);
        }
        sink.writeSide(slot.decoded);
        slot.decoded.release();
    }

    private void govern(DecodedFrame decoded) {
        if (governor != null && source.info().live()) {
            Governor.Step step = governor.observe(System.nanoTime() / 1e9, decoded.backlog());
            economizes = step != Governor.Step.NONE;
            enhancer.economize(economizes);
            sink.reduceEffort(step == Governor.Step.ENCODER);
        }
    }

    private Telemetry.@Nullable Live timing(DecodedFrame decoded) {
        long age = System.nanoTime() - decoded.arrived();
        return source.info().live()
                ? new Telemetry.Live(Instant.now().minusNanos(age), age / 1e6, decoded.dropped(), false)
                : null;
    }

    private Consumer<Slot> onFrames(Consumer<Slot> work) {
        return slot -> {
            if (!slot.last) {
                attempt(() -> work.accept(slot));
            }
        };
    }

    private void attempt(Runnable work) {
        try {
            if (isRunning()) {
                work.run();
            }
        } catch (RuntimeException | Error e) {
            stageFailure.compareAndSet(null, e);
            source.abort();
        }
    }

    /** Once false it stays false, so a slot that one stage skipped is skipped by all that follow. */
    private boolean isRunning() {
        return stageFailure.get() == null && !stopped.getAsBoolean();
    }
}
