package org.secchi.enhance;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.HighDepthPass;
import org.secchi.enhance.grade.LumaMeters;
import org.secchi.enhance.grade.StrengthBlend;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.temporal.Denoiser;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.kernel.lookup.PiecewiseLinear;
import org.secchi.metric.LumaMeter;

/** One frame on its way through an {@link Enhancer}. It keeps its buffers, so use it again for later frames. */
public final class Job {
    private @Nullable Plan plan;
    private @Nullable Buffers buffers;
    private @Nullable HighDepthPass highDepthPass;

    /** The frame as a grade sees it. */
    private @Nullable Frame view;

    private @Nullable Frame denoised;
    private @Nullable SceneKind scene;
    private LumaMeter.Reading before = new LumaMeter.Reading(0, 0);
    private LumaMeter.Reading after = before;

    /** What serves for as long as the method, the format and the settings stay the same. */
    private static final class Buffers {
        final LumaMeters meters;
        final StrengthBlend strength;

        @Nullable
        Grade grade;

        @Nullable
        Frame spare;

        Buffers(Format format) {
            meters = new LumaMeters(format);
            strength = new StrengthBlend(format);
        }
    }

    /** Returns the 8-bit frame that the methods see, which is the input itself unless a window is given. */
    Frame see(Frame in, @Nullable PiecewiseLinear window) {
        HighDepthPlanes highDepth = in.highDepth();
        if (highDepth != null && (highDepthPass == null || !highDepthPass.serves(in.format(), highDepth.bits()))) {
            highDepthPass = new HighDepthPass(in.format(), highDepth.bits());
        }
        view = highDepth == null ? in : deepPass().view(in, window);
        return view;
    }

    void start(Plan next) {
        if (plan == null || !next.canUseGradeOf(plan)) {
            buffers = new Buffers(next.format());
        }
        plan = next;
        denoised = null;
        scene = null;
    }

    /** The frame must stay as it is until it has been applied. */
    public void analyse() {
        if (plan().fits()) {
            fit();
        }
    }

    void fit() {
        grade().fit(view(), plan().region());
    }

    /** Writes every pixel of {@code out}, which has the format of {@code in}, and is deep if that is. */
    public void apply(Frame in, Frame out) {
        LumaMeters meters = buffers().meters;
        meters.forget();
        if (!plan().graded()) {
            in.copyTo(out);
            if (in.highDepth() != null) {
                deepPass().blend(in, 0, out);
            }
            before = meters.before(in);
            after = before;
            return;
        }
        if (in.highDepth() != null) {
            deepPass().apply(grade(), in, view(), denoised, plan().strength(), out);
        } else {
            boolean direct = denoised == null && plan().strength() == 1;
            grade().apply(denoised == null ? in : denoised, out, direct ? meters : YuvRows.Watcher.NONE);
            if (plan().strength() < 1) {
                buffers().strength.blend(in, out, plan().strength());
            }
        }
        before = meters.before(in);
        after = meters.after(out);
    }

    /** In place of the four steps, after one of them has failed: the frame goes out untouched, with no method. */
    public void passThrough(Frame in, Frame out) {
        Format format = in.format();
        plan = null;
        see(in, null);
        start(new Plan(Settings.of(Method.NONE), format, format.whole(), 0, false, false, false, 0, 1, List.of()));
        apply(in, out);
    }

    public Method method() {
        return plan().method();
    }

    /** What {@code auto} took the scene for, where it ran. */
    public @Nullable SceneKind scene() {
        return scene;
    }

    public boolean sceneCut() {
        return plan().sceneCut();
    }

    public LumaMeter.Reading before() {
        return before;
    }

    public LumaMeter.Reading after() {
        return after;
    }

    void name(SceneKind kind) {
        scene = kind;
    }

    /** Has the grade applied to what the filter makes of the input. */
    void denoise(Denoiser filter, double strength, double grain) {
        Buffers own = buffers();
        if (own.spare == null) {
            own.spare = Frame.allocate(plan().format());
        }
        filter.run(view(), own.spare, plan().continues() && !plan().sceneCut(), strength, grain);
        denoised = own.spare;
    }

    Plan plan() {
        return Objects.requireNonNull(plan, "the job has no frame yet");
    }

    Grade grade() {
        Buffers own = buffers();
        if (own.grade == null) {
            own.grade = plan().method().newGrade(plan().format(), plan().settings());
        }
        return own.grade;
    }

    private Frame view() {
        return Objects.requireNonNull(view, "the job has no frame yet");
    }

    private HighDepthPass deepPass() {
        return Objects.requireNonNull(highDepthPass, "the job has no deep frame");
    }

    private Buffers buffers() {
        return Objects.requireNonNull(buffers, "the job has no frame yet");
    }
}
