package org.secchi.enhance;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.analysis.CutDetector;
import org.secchi.enhance.analysis.LightChangeDetector;
import org.secchi.enhance.analysis.ThermalAutoRange;
import org.secchi.enhance.analysis.Thumbnail;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.AutoGrade;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.temporal.AnalysisSchedule;
import org.secchi.enhance.temporal.Denoiser;
import org.secchi.enhance.temporal.Smoother;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Region;

/**
 * Enhances one stream of frames, and remembers what must carry over from one frame to the next.
 *
 * <p>A frame goes through four steps in a {@link Job}. The two here must see the frames in order, each on one thread at
 * a time. The job's own two may run on any thread, beside other jobs.
 *
 * <ol>
 *   <li>{@link #plan} looks for a scene cut or a change of light, and finds a thermal frame's range.
 *   <li>{@link Job#analyse} fits the grade.
 *   <li>{@link #smooth} steadies it, and filters the frame's noise.
 *   <li>{@link Job#apply} writes the pixels.
 * </ol>
 */
public final class Enhancer {
    /** A change of light that speeds the smoothing up less than this is no reason to look more often. */
    private static final double UNHURRIED = 2;

    private final Supplier<Settings> inForce;
    private final @Nullable LookAhead lookAhead;
    private final CutDetector cuts = new CutDetector();

    private final LightChangeDetector light = new LightChangeDetector();
    private final ThermalAutoRange autoRange = new ThermalAutoRange();
    private final Denoiser denoiser = new Denoiser();
    private final Smoother smoother = new Smoother();

    private final AnalysisSchedule schedule = new AnalysisSchedule();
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
        lookAhead = null;
    }

    /** The foresight has these settings, and is given each frame before this enhancer is. */
    public Enhancer(Settings settings, LookAhead lookAhead) {
        inForce = () -> settings;
        this.lookAhead = lookAhead;
    }

    /** The time is the frame's presentation time in seconds. */
    public void plan(Job job, Frame frame, double time) {
        Settings settings = inForce.get();
        Method method = settings.method();
        Format format = frame.format();
        Region region = region(settings, format);
        Plan last = lastPlan;
        double elapsed = last == null ? 0 : Math.max(0, time - lastTime);
        Thumbnail spare = previous;
        previous = current;
        current = spare;

        Frame view = see(job, frame, settings, elapsed);
        boolean cut = last != null && cuts.isCut(previous, current, elapsed);
        if (cut && ThermalAutoRange.suits(frame) && !settings.frozen()) {
            autoRange.forget();
            view = see(job, frame, settings, elapsed);
        }
        double strength = method == Method.NONE || view.isFlat() ? 0 : settings.strength();
        // A frozen grade outlasts cuts and blank frames. A new region or gain limit is meant to show at once.
        Plan before = settings.frozen() ? lastGraded : cut ? null : last;
        boolean continues = before != null
                && before.graded()
                && before.method() == method
                && before.format().equals(format)
                && before.region().equals(region)
                && before.settings().gradesAs(settings);
        // What was foreseen needs no haste.
        double haste = method == Method.AUTO && lookAhead == null ? light.haste(current, continues, elapsed) : 1;
        boolean steady = continues && !cut && haste < UNHURRIED && !settings.exact();
        boolean fits =
                strength > 0 && schedule.isDue(elapsed, method.analysisRate(), steady ? settings.smoothing() : 0);
        Plan plan = new Plan(
                settings,
                format,
                region,
                strength,
                cut,
                continues,
                fits,
                elapsed,
                haste,
                lookAhead == null ? List.of() : lookAhead.next());
        job.start(plan);
        lastPlan = plan;
        lastGraded = plan.graded() ? plan : lastGraded;
        lastTime = time;
    }

    private Frame see(Job job, Frame frame, Settings settings, double elapsed) {
        HighDepthPlanes highDepth = ThermalAutoRange.suits(frame) ? frame.highDepth() : null;
        Frame view = job.see(
                frame,
                highDepth == null
                        ? null
                        : autoRange.follow(highDepth, region(settings, frame.format()), settings, elapsed));
        current.take(view);
        return view;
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
        if (plan.fits()) {
            smoother.remember(job.grade().parts());
        } else {
            smoother.recall(job.grade().parts());
        }
        for (int p = 0; plan.continues() && p < plan.foreseen().size(); p++) {
            float[] values = job.grade().parts().get(p).values();
            System.arraycopy(plan.foreseen().get(p), 0, values, 0, values.length);
        }
        if (settings.frozen()) {
            smoother.hold(job.grade().parts(), plan.elapsed(), Settings.DEFAULT_SMOOTHING);
        } else if (settings.smoothing() > 0) {
            smoother.smooth(job.grade().parts(), plan.elapsed() * plan.haste(), settings.smoothing());
        }
    }

    /** Has a steady scene analysed a third as often as usual, or as usual again. Any thread may call it. */
    public void economize(boolean on) {
        schedule.economize(on);
    }

    /** All four steps on the calling thread. */
    public void enhance(Job job, Frame in, double time, Frame out) {
        plan(job, in, time);
        job.analyse();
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
