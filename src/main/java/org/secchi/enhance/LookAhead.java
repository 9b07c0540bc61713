package org.secchi.enhance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;

/**
 * The grades of frames that are yet to come. Smoothing lags the scene by its time constant, so a smoother that is fed the
 * grade from that much later is level with the scene. One thread uses it.
 */
public final class LookAhead {
    private final Settings settings;
    private final Enhancer scout;
    private final Job job = new Job();
    private final Deque<Glimpse> ahead = new ArrayDeque<>();
    private List<Grade.Part> latest = List.of();

    /** The parts are copies, as they were fitted. */
    private record Glimpse(double time, boolean continues, List<Grade.Part> parts) {}

    public LookAhead(Settings settings) {
        this.settings = settings;
        scout = new Enhancer(settings);
    }

    /** Takes each frame in turn, some time before it is enhanced. */
    public void glimpse(Frame frame, double time) {
        scout.plan(job, frame, time);
        List<Grade.Part> parts = List.of();
        if (job.plan().graded() && !job.plan().fits()) {
            parts = latest;
        } else if (job.plan().graded()) {
            job.fit();
            parts = job.grade().parts().stream()
                    .map(part -> new Grade.Part(part.values().clone(), part.inertia(), part.whenFrozen()))
                    .toList();
        }
        latest = parts;
        ahead.add(new Glimpse(time, job.plan().continues() && job.plan().graded(), parts));
    }

    /** For the next frame to be enhanced, what each part of its grade should follow. It looks past no cut. */
    List<float[]> next() {
        Glimpse now = ahead.remove();
        List<float[]> targets = new ArrayList<>();
        for (Grade.Part part : now.parts()) {
            Glimpse chosen = now;
            for (Glimpse later : ahead) {
                if (!later.continues() || later.time() > now.time() + settings.smoothing() * part.inertia()) {
                    break;
                }
                chosen = later;
            }
            targets.add(chosen.parts().get(targets.size()).values());
        }
        return targets;
    }
}
