package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STABILIZE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.stabilize.Stabilization;
import org.secchi.motion.stabilize.Stabilizer;

/**
 * Gives each frame the grade of a later one. Smoothing lags the scene by its time constant, so a smoother that is fed the
 * grade from that much later has no lag. It also passes on the camera's motion in the frames to come.
 */
public final class LookAheadStage implements Stage {
    /** The parts are copies, as they were fitted. */
    private record Fit(
            double time,
            boolean continues,
            List<Grade.Part> parts,
            boolean sceneCut,
            @Nullable Observation motion) {}

    private final Chain analysis;
    private final double seconds;
    private final boolean stabilizes;
    private final Deque<Fit> ahead = new ArrayDeque<>();
    private List<Grade.Part> latest = List.of();

    /** The chain ends with the fit, so it writes no output. */
    LookAheadStage(Chain analysis, Settings settings) {
        this.analysis = analysis;
        seconds = settings.get(SMOOTHING);
        stabilizes = settings.get(STABILIZE) != Stabilization.OFF;
    }

    /** How far ahead of the chain {@link #analyse} should be. */
    public double seconds() {
        return stabilizes ? Math.max(seconds, Stabilizer.LOOK_AHEAD) : seconds;
    }

    /** Takes each frame in turn before it enters the chain, on the thread of the chain's first stages. */
    public void analyse(Frame input, double time) {
        FrameContext frame = analysis.process(input, time, input);
        if (!frame.graded) {
            latest = List.of();
        } else if (frame.fitted) {
            latest = frame.grade().parts().stream().map(Grade.Part::copy).toList();
        }
        ahead.add(new Fit(time, frame.continues && frame.graded, latest, frame.sceneCut, frame.observed));
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    /** It never looks past a cut. */
    @Override
    public void process(FrameContext frame) {
        Fit now = ahead.remove();
        // Frames that skipped this stage have left their fits behind.
        while (now.time() < frame.time) {
            now = ahead.remove();
        }
        List<float[]> future = new ArrayList<>();
        for (Grade.Part part : now.parts()) {
            Fit chosen = now;
            for (Fit later : ahead) {
                if (!later.continues() || later.time() > now.time() + seconds * part.inertia()) {
                    break;
                }
                chosen = later;
            }
            future.add(chosen.parts().get(future.size()).values());
        }
        frame.futureGrade = future;
        frame.motionAhead = now.motion() == null ? null : motionFrom(now.motion());
    }

    private List<Observation> motionFrom(Observation present) {
        List<Observation> motion = new ArrayList<>(List.of(present));
        for (Fit later : ahead) {
            if (later.sceneCut() || later.motion() == null) {
                break;
            }
            motion.add(later.motion());
        }
        return motion;
    }
}
