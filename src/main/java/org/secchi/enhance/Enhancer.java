package org.secchi.enhance;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.auto.AutoGrade;
import org.secchi.enhance.auto.SceneKind;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;

/**
 * Enhances one stream of frames, and remembers what must carry over from one frame to the next.
 *
 * <p>A frame goes through four steps in a {@link Job}. The two here must see the frames in order, each on one thread at
 * a time. The job's own two may run on any thread, beside other jobs.
 *
 * <ol>
 *   <li>{@link #plan} looks for a scene cut or a change of light.
 *   <li>{@link Job#analyse} fits the grade.
 *   <li>{@link #smooth} steadies it, and filters the frame's noise.
 *   <li>{@link Job#apply} writes the pixels.
 * </ol>
 */
public final class Enhancer {
    private final Supplier<Settings> inForce;
    private final CutDetector cuts = new CutDetector();

    private final LightWatch light = new LightWatch();
    private final Denoiser denoiser = new Denoiser();
    private final Smoother smoother = new Smoother();

    private Thumbnail current = new Thumbnail();
    private Thumbnail previous = new Thumbnail();
    private @Nullable Plan lastPlan;
    private @Nullable Plan lastGraded;
    private @Nullable SceneKind scene;
    private double lastTime;

    public Enhancer(Settings settings) {
        this(() -> settings);
    }

    /** The settings are asked for anew for each frame. */
    public Enhancer(Supplier<Settings> inForce) {
        this.inForce = inForce;
    }

    /** The time is the frame's presentation time in seconds. */
    public void plan(Job job, Frame frame, double time) {
        Settings settings = inForce.get();
        Thumbnail spare = previous;
        previous = current;
        current = spare;
        current.take(frame);

        Plan last = lastPlan;
        double elapsed = last == null ? 0 : Math.max(0, time - lastTime);
        boolean cut = last != null && cuts.isCut(previous, current, elapsed);
        Method method = settings.method();
        double strength = settings.strength();
        if (method == Method.NONE || frame.isFlat()) {
            strength = 0;
        }
        Format format = frame.format();
        Region region = region(settings, format);
        // A frozen grade outlasts cuts and blank frames. A new region or gain limit is meant to show at once.
        Plan before = settings.frozen() ? lastGraded : cut ? null : last;
        boolean continues = before != null
                && before.graded()
                && before.method() == method
                && before.format().equals(format)
                && before.region().equals(region)
                && before.settings().gradesAs(settings);
        double haste = method == Method.AUTO ? light.haste(current, continues, elapsed) : 1;
        Plan plan = new Plan(settings, format, region, strength, cut, continues, elapsed, haste);
        job.start(plan);
        lastPlan = plan;
        lastGraded = plan.graded() ? plan : lastGraded;
        lastTime = time;
    }

    public void smooth(Job job) {
        Plan plan = job.plan();
        if (!plan.graded()) {
            return;
        }
        boolean alone = plan.settings().exact();
        if (!alone) {
            smoothGrade(job);
        }
        if (job.grade() instanceof AutoGrade auto) {
            scene = auto.scene(plan.continues() && !alone ? scene : null);
            job.name(scene);
            if (!alone) {
                denoise(job, auto.grain());
            }
        }
    }

    /** Unless it is asked for, the filter is left out where there is too little grain to pay for it. */
    private void denoise(Job job, double grain) {
        Settings settings = job.plan().settings();
        double strength =
                Method.DENOISE.in(settings) * (Method.DENOISE.isSet(settings) ? 1 : Levels.ramp(grain, 1.5, 2.5));
        if (strength > 0) {
            job.denoise(denoiser, strength, grain);
        } else {
            denoiser.forget();
        }
    }

    private void smoothGrade(Job job) {
        Plan plan = job.plan();
        Settings settings = plan.settings();
        if (!plan.continues() || (settings.smoothing() == 0 && !settings.frozen())) {
            smoother.reset();
        }
        if (settings.frozen()) {
            smoother.hold(job.grade().parts(), plan.elapsed(), Settings.DEFAULT_SMOOTHING);
        } else if (settings.smoothing() > 0) {
            smoother.smooth(job.grade().parts(), plan.elapsed() * plan.haste(), settings.smoothing());
        }
    }

    /** All four steps on the calling thread. */
    public void enhance(Job job, Frame in, double time, Frame out) {
        plan(job, in, time);
        job.analyse(in);
        smooth(job);
        job.apply(in, out);
    }

    private static Region region(Settings settings, Format format) {
        Region roi = settings.roi();
        return roi == null
                ? format.whole()
                : roi.within(format.width(), format.height()).orElse(format.whole());
    }
}
