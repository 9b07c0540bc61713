package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.DESNOW;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.snow.SnowFilter;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;

/** Takes out marine snow, before the denoiser takes it for motion and the grade makes it brighter. */
final class DesnowStage implements Stage {
    private static final Function<Format, Frame> DESNOWED = Frame::allocate;

    private @Nullable Format format;
    private @Nullable SnowFilter filter;

    /** Whether the stage runs for this frame, and so needs its shift. */
    static boolean isAskedFor(FrameContext frame) {
        return frame.settings.get(DESNOW) > 0 && frame.settings.get(STRENGTH) > 0;
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return isAskedFor(frame);
    }

    @Override
    public void process(FrameContext frame) {
        if (!frame.graded) {
            // Without a grade, a thermal picture keeps its own levels.
            frame.setWindow(null);
        }
        Frame in = frame.picture();
        if (filter == null || !in.format().equals(format)) {
            format = in.format();
            filter = new SnowFilter(format);
        }
        if (frame.sceneCut) {
            filter.reset();
        }
        Frame out = frame.buffer(DESNOWED);
        filter.run(in, frame.shift, frame.elapsed, frame.settings.get(DESNOW), out);
        frame.filtered = out;
    }

    @Override
    public void reset() {
        if (filter != null) {
            filter.reset();
        }
    }
}
