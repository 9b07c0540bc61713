package org.secchi.pipeline.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Neighbouring stages of the same order, which share their threads. */
public final class StageGroup {
    private final List<Stage> stages = new ArrayList<>();
    private final Consumer<RuntimeException> onFault;

    private StageGroup(Consumer<RuntimeException> onFault) {
        this.onFault = onFault;
    }

    static List<StageGroup> of(List<Stage> chain, Consumer<RuntimeException> onFault) {
        List<StageGroup> groups = new ArrayList<>();
        for (Stage stage : chain) {
            if (groups.isEmpty() || groups.getLast().stages.getFirst().order() != stage.order()) {
                groups.add(new StageGroup(onFault));
            }
            groups.getLast().stages.add(stage);
        }
        return List.copyOf(groups);
    }

    /** That of its first stage, for the names of threads. */
    public String name() {
        return stages.getFirst().getClass().getSimpleName().replace("Stage", "").toLowerCase(Locale.ROOT);
    }

    public boolean isParallel() {
        return stages.getFirst().order() == Stage.Order.PARALLEL;
    }

    public void process(FrameContext frame) {
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            if (frame.failed || !stage.isOn(frame)) {
                stage.reset();
                continue;
            }
            try {
                stage.process(frame);
            } catch (RuntimeException e) {
                stage.reset();
                onFault.accept(e);
                frame.fail();
                ApplyStage.copyInput(frame);
            }
        }
    }

    /** Call it in place of {@link #process} for a frame that is abandoned, on the same thread. */
    public void reset() {
        stages.forEach(Stage::reset);
    }
}
