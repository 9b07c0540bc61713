package org.secchi.pipeline.stage;

import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.motion.GlobalMotion;

/** Finds how far the whole picture, stabilized or not, has moved since the frame before, where a later stage needs that. */
final class MotionStage implements Stage {
    private @Nullable Format format;
    private @Nullable GlobalMotion motion;

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return frame.denoiseStrength > 0 || DesnowStage.isAskedFor(frame);
    }

    @Override
    public void process(FrameContext frame) {
        Frame view = frame.view();
        if (motion == null || !view.format().equals(format)) {
            format = view.format();
            motion = new GlobalMotion(format.width(), format.height());
        }
        if (frame.sceneCut) {
            motion.reset();
        }
        frame.shift = motion.next(view.plane(view.format().layout().detailPlane()), frame.elapsed);
    }

    @Override
    public void reset() {
        if (motion != null) {
            motion.reset();
        }
    }
}
