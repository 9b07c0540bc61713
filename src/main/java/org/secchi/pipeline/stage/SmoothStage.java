package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.FROZEN;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.temporal.Smoother;

/** Smooths the grade over time or holds it frozen, and names the scene that it then stands for. */
final class SmoothStage implements Stage {
    private final Smoother smoother = new Smoother();
    private boolean hasFit;
    private @Nullable String scene;
    private @Nullable GradeConditions frozenUnder;

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    /** An ungraded frame does not skip the stage, since a frozen grade must outlast it. */
    @Override
    public void process(FrameContext frame) {
        if (!frame.graded) {
            return;
        }
        boolean exact = frame.settings.get(EXACT);
        // The frame that brought new settings may have failed before it got here.
        boolean outdated = frozenUnder != null && !frozenUnder.holdFor(frame);
        frozenUnder = null;
        if (!frame.continues || exact || outdated) {
            reset();
        }

        if (!exact) {
            smooth(frame);
        }
        scene = frame.grade().scene(scene);
        frame.scene = scene;
        if (frame.settings.get(FROZEN)) {
            frozenUnder = GradeConditions.of(frame);
        }
    }

    private void smooth(FrameContext frame) {
        List<Grade.Part> parts = frame.grade().parts();
        takeLatestFit(frame, parts);
        List<float[]> future = frame.futureGrade;
        for (int p = 0; frame.continues && future != null && p < future.size(); p++) {
            float[] values = parts.get(p).values();
            System.arraycopy(future.get(p), 0, values, 0, values.length);
        }
        double seconds = frame.settings.get(SMOOTHING);
        if (frame.settings.get(FROZEN)) {
            smoother.hold(parts, frame.elapsed, SMOOTHING.defaultValue());
        } else if (seconds > 0) {
            smoother.smooth(parts, frame.elapsed, seconds / frame.speedUp);
        } else {
            smoother.reset();
        }
    }

    private void takeLatestFit(FrameContext frame, List<Grade.Part> parts) {
        if (!frame.fitted && hasFit) {
            smoother.recall(parts);
            return;
        }
        if (!frame.fitted) {
            // The frame that was scheduled for the fit never got here.
            FitStage.fit(frame);
        }
        smoother.remember(parts);
        hasFit = true;
    }

    /** A frozen grade outlasts a failed frame. */
    @Override
    public void reset() {
        if (frozenUnder == null) {
            smoother.reset();
            hasFit = false;
            scene = null;
        }
    }
}
