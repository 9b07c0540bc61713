package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.FROZEN;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import org.jspecify.annotations.Nullable;
import org.secchi.enhance.analysis.LightChangeDetector;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.temporal.AnalysisSchedule;

/** Decides whether a frame is graded, whether its grade continues the one before, and whether that is fitted anew. */
final class ScheduleStage implements Stage {
    /** A change of light that speeds the smoothing up less than this is no reason to fit more often. */
    private static final double SLIGHT_SPEED_UP = 2;

    private final LightChangeDetector light = new LightChangeDetector();
    private final AnalysisSchedule schedule = new AnalysisSchedule();
    private @Nullable GradeConditions lastGraded;
    private boolean previousWasGraded;

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public void process(FrameContext frame) {
        Settings settings = frame.settings;
        Method.Analysis analysis = settings.method().analysis();
        frame.graded = settings.method().hasGrade()
                && settings.get(STRENGTH) > 0
                && !frame.view().isFlat();
        // A frozen grade outlasts cuts and blank frames. A new region or gain limit is meant to show at once.
        frame.continues = (settings.get(FROZEN) || (previousWasGraded && !frame.sceneCut))
                && lastGraded != null
                && lastGraded.holdFor(frame);
        // With look-ahead, a change of light is already smoothed.
        frame.speedUp = analysis.followsLight() && frame.futureGrade == null
                ? light.speedUp(frame.thumbnail, frame.continues, frame.elapsed)
                : 1;
        boolean steady = frame.continues && !frame.sceneCut && frame.speedUp < SLIGHT_SPEED_UP && !settings.get(EXACT);
        frame.fitted = frame.graded
                && schedule.isDue(
                        frame.elapsed, analysis.rate(), steady ? settings.get(SMOOTHING) : 0, frame.economize);
        previousWasGraded = frame.graded;
        if (frame.graded) {
            lastGraded = GradeConditions.of(frame);
        }
    }

    /** A frozen grade outlasts a failed frame. */
    @Override
    public void reset() {
        previousWasGraded = false;
        if (lastGraded != null && !lastGraded.settings().get(FROZEN)) {
            lastGraded = null;
        }
    }
}
