package org.secchi.enhance;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
 *   <li>{@link #plan} looks for a scene cut and settles the method.
 *   <li>{@link Job#analyse} fits the grade.
 *   <li>{@link #smooth} steadies it.
 *   <li>{@link Job#apply} writes the pixels.
 * </ol>
 */
public final class Enhancer {
    private final Supplier<Settings> inForce;
    private final CutDetector cuts = new CutDetector();

    private final Smoother smoother = new Smoother();
    private MethodChooser chooser = new MethodChooser();
    private Thumbnail current = new Thumbnail();
    private Thumbnail previous = new Thumbnail();
    private @Nullable Plan lastPlan;
    private @Nullable Plan lastGraded;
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
        if (method == Method.AUTO) {
            boolean switchedOn = last == null || last.settings().method() != Method.AUTO;
            if (switchedOn) {
                chooser = new MethodChooser();
            }
            if (switchedOn || !settings.frozen()) {
                chooser.observe(current, cut, elapsed);
            }
            method = chooser.method();
            strength *= chooser.fade();
        }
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
        Plan plan = new Plan(settings, method, format, region, strength, cut, continues, elapsed);
        job.start(plan);
        lastPlan = plan;
        lastGraded = plan.graded() ? plan : lastGraded;
        lastTime = time;
    }

    public void smooth(Job job) {
        Plan plan = job.plan();
        Settings settings = plan.settings();
        if (!plan.graded() || settings.exact()) {
            return;
        }
        if (!plan.continues() || (settings.smoothing() == 0 && !settings.frozen())) {
            smoother.reset();
        }
        if (settings.frozen()) {
            smoother.hold(job.grade().parts(), plan.elapsed(), Settings.DEFAULT_SMOOTHING);
        } else if (settings.smoothing() > 0) {
            smoother.smooth(job.grade().parts(), plan.elapsed(), settings.smoothing());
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
