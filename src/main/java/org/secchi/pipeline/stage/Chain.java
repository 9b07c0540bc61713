package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.DETECT;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;

/** The stages that enhance one stream, with all that they remember from frame to frame. It may outlive a camera's connection. */
public final class Chain {
    /** The one list of stages, in the order in which frames flow. */
    private static List<Stage> stages(
            Settings initial, Supplier<Settings> inForce, @Nullable LookAheadStage lookAhead) {
        RangeStage range = new RangeStage();
        return Stream.of(
                        new SettingsStage(inForce),
                        range,
                        new SceneCutStage(range),
                        lookAhead,
                        new StabilizeStage(),
                        new ScheduleStage(),
                        new DenoiseStrengthStage(),
                        new MotionStage(),
                        new DesnowStage(),
                        new DenoiseStage(),
                        new FitStage(),
                        new SmoothStage(),
                        new ThermalStage(),
                        new ApplyStage(),
                        initial.get(DETECT) ? new DetectStage(initial) : null,
                        new PaletteStage(initial.get(DETECT) ? Stage.Order.SEQUENTIAL : Stage.Order.PARALLEL))
                .filter(Objects::nonNull)
                .toList();
    }

    private final List<StageGroup> groups;
    private final @Nullable LookAheadStage lookAhead;
    private final FrameContext inline = new FrameContext();
    private volatile boolean economizes;

    private Chain(List<Stage> stages, @Nullable LookAheadStage lookAhead, Consumer<RuntimeException> onFault) {
        groups = StageGroup.of(stages, onFault);
        this.lookAhead = lookAhead;
    }

    /** With fixed settings. A fault in a stage is thrown. */
    public static Chain of(Settings settings) {
        return new Chain(stages(settings, () -> settings, null), null, Chain::rethrow);
    }

    /** As {@link #of}, but it smooths towards frames that are yet to come. Only a pipeline can run it. */
    public static Chain withLookAhead(Settings settings) {
        List<Stage> upToFit = new ArrayList<>();
        for (Stage stage : stages(settings.with(DETECT, false), () -> settings, null)) {
            if (upToFit.isEmpty() || !(upToFit.getLast() instanceof FitStage)) {
                upToFit.add(stage);
            }
        }
        LookAheadStage lookAhead = new LookAheadStage(new Chain(upToFit, null, Chain::rethrow), settings);
        return new Chain(stages(settings, () -> settings, lookAhead), lookAhead, Chain::rethrow);
    }

    /**
     * For a stream that must stay up. A frame whose enhancement fails goes out untouched.
     *
     * @param initial gives the settings that cannot change live
     * @param inForce is asked for each frame
     */
    public static Chain live(Settings initial, Supplier<Settings> inForce, Consumer<RuntimeException> onFault) {
        return new Chain(stages(initial, inForce, null), null, onFault);
    }

    private static void rethrow(RuntimeException fault) {
        throw fault;
    }

    /** Each frame goes through these in turn, after {@link #start}. The first is sequential. */
    public List<StageGroup> groups() {
        return groups;
    }

    public Optional<LookAheadStage> lookAhead() {
        return Optional.ofNullable(lookAhead);
    }

    /**
     * Puts a frame into a context.
     *
     * @param time the presentation time in seconds
     * @param output has the input's format, and high-depth planes if the input has
     */
    public void start(FrameContext frame, Frame input, double time, Frame output) {
        frame.start(input, time, output, economizes);
    }

    /** Runs every stage on the calling thread. The result holds until the next call. */
    public FrameContext process(Frame input, double time, Frame output) {
        start(inline, input, time, output);
        try {
            for (int i = 0; i < groups.size(); i++) {
                groups.get(i).process(inline);
            }
        } finally {
            inline.releasePictures();
        }
        return inline;
    }

    /** Makes the next frame the first of a new stream. No frame may be on its way. */
    public void reset() {
        groups.forEach(StageGroup::reset);
    }

    /** Has the stages save work, or work as usual again. Any thread may call it. */
    public void economize(boolean on) {
        economizes = on;
    }
}
