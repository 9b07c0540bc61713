package org.secchi.pipeline.stage;

import java.util.function.Function;
import org.secchi.enhance.temporal.Denoiser;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.Fractions;

/** Runs the temporal filter, so that the grade is fitted and applied to a quieter picture. */
final class DenoiseStage implements Stage {
    private static final Function<Format, Frame> DENOISED = Frame::allocate;
    private static final Function<Format, Fractions> LUMA_FRACTION = DenoiseStage::fractionsOf;

    private final Denoiser denoiser = new Denoiser();

    private static Fractions fractionsOf(Format format) {
        return new Fractions(format.width(), format.height());
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return frame.denoiseStrength > 0;
    }

    @Override
    public void process(FrameContext frame) {
        if (frame.sceneCut) {
            denoiser.reset();
        }
        if (!frame.graded) {
            // Without a grade, a thermal picture keeps its own levels.
            frame.setWindow(null);
        }
        Frame out = frame.buffer(DENOISED);
        Fractions fraction = out.format().layout() == Layout.RGB ? null : frame.buffer(LUMA_FRACTION);
        frame.denoised =
                denoiser.run(frame.picture(), frame.shift, frame.elapsed, frame.denoiseStrength, out, fraction);
        frame.filtered = out;
    }

    @Override
    public void reset() {
        denoiser.reset();
    }
}
