package org.secchi.enhance;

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
    private final Settings settings;
    private final CutDetector cuts = new CutDetector();
    private final MethodChooser chooser = new MethodChooser();
    private final Smoother smoother = new Smoother();
    private Thumbnail current = new Thumbnail();
    private Thumbnail previous = new Thumbnail();
    private @Nullable Plan lastPlan;
    private double lastTime;

    public Enhancer(Settings settings) {
        this.settings = settings;
    }

    /** The time is the frame's presentation time in seconds. */
    public void plan(Job job, Frame frame, double time) {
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
            chooser.observe(current, cut, elapsed);
            method = chooser.method();
            strength *= chooser.fade();
        }
        if (method == Method.NONE || frame.isFlat()) {
            strength = 0;
        }
        Format format = frame.format();
        boolean continues = last != null
                && last.graded()
                && last.method() == method
                && last.format().equals(format);
        Plan plan = new Plan(settings, method, format, region(format), strength, cut, continues && !cut, elapsed);
        job.start(plan);
        lastPlan = plan;
        lastTime = time;
    }

    public void smooth(Job job) {
        Plan plan = job.plan();
        if (!plan.graded() || settings.exact() || settings.smoothing() == 0) {
            return;
        }
        if (!plan.continues()) {
            smoother.reset();
        }
        smoother.smooth(job.grade().parts(), plan.elapsed(), settings.smoothing());
    }

    /** All four steps on the calling thread. */
    public void enhance(Job job, Frame in, double time, Frame out) {
        plan(job, in, time);
        job.analyse(in);
        smooth(job);
        job.apply(in, out);
    }

    private Region region(Format format) {
        Region roi = settings.roi();
        return roi == null
                ? format.whole()
                : roi.within(format.width(), format.height()).orElse(format.whole());
    }
}
