package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.function.Function;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.IdentityGrade;
import org.secchi.enhance.grade.LumaMeters;
import org.secchi.enhance.grade.StrengthBlend;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.colour.YuvRows;

/** Writes every pixel of the output, and measures the frame before and after. */
final class ApplyStage implements Stage {
    private static final Function<Format, LumaMeters> METERS = LumaMeters::new;
    private static final Function<Format, StrengthBlend> BLEND = StrengthBlend::new;
    private static final Grade UNGRADED = new IdentityGrade();

    @Override
    public Order order() {
        return Order.PARALLEL;
    }

    @Override
    public void process(FrameContext frame) {
        if (!frame.graded && frame.filtered == null) {
            copyInput(frame);
            return;
        }
        Grade grade = frame.graded ? frame.grade() : UNGRADED;
        grade.setDenoised(frame.denoised);
        Frame in = frame.input();
        Frame out = frame.output();
        double strength = frame.settings.get(STRENGTH);
        LumaMeters meters = frame.buffer(METERS);
        meters.reset();
        if (in.highDepth() != null) {
            frame.highDepthPass().apply(grade, in, frame.view(), frame.filtered, strength, out);
        } else {
            // The meters can watch the grade's rows only where those are the input's and the output's own.
            YuvRows.LumaListener listener = frame.filtered == null ? meters : meters.outputOnly();
            grade.apply(frame.picture(), out, strength == 1 ? listener : YuvRows.LumaListener.NONE);
            if (strength < 1) {
                frame.buffer(BLEND).blend(in, out, strength);
            }
        }
        frame.before = meters.before(in);
        frame.after = meters.after(out);
    }

    static void copyInput(FrameContext frame) {
        Frame in = frame.input();
        in.copyTo(frame.output());
        if (in.highDepth() != null) {
            frame.highDepthPass().blend(in, 0, frame.output());
        }
        LumaMeters meters = frame.buffer(METERS);
        meters.reset();
        frame.before = meters.before(in);
        frame.after = frame.before;
    }
}
